#pragma once

// The parts of the viewer's interface. Each draws into the ImGui window that is current.

#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "view/session.hpp"
#include "view/window.hpp"

namespace kerare::cli {

/// The picture, what is drawn over it, and the mouse and keys that move the camera.
class Viewport {
 public:
  void draw(Session& session, Window& window);
  /// Whether a key is held that moves the camera.
  [[nodiscard]] bool flying() const { return flying_; }

 private:
  void steer(Session& session, float height);
  void fly(Session& session);

  bool flying_ = false, heldForShortcut_ = false;
  bool dragged_ = false, doubleClicked_ = false;
};

/// Shows the selection, or the whole scene, in a picture of this shape.
void frameSelection(Session& session, double aspect);

/// The fields of the selection, or without one those of the sky and the outdoors.
class FieldsPanel {
 public:
  void draw(Session& session);

 private:
  void listMaterials(const Session& session, const Scene& scene);

  std::pair<unsigned, NodeId> listedFor_;
  std::vector<std::pair<MaterialId, bool>> materials_;  // and whether each may be changed
};

class ScenePanel {
 public:
  void draw(Session& session);

 private:
  struct Row {
    NodeId node;
    std::string label;
    int depth;
    bool hasChildren;
  };

  void listRows(const Scene& scene);
  void drawTree(Session& session);

  unsigned generation_ = 0;
  SceneStatistics statistics_;
  NodeId revealed_ = NodeId::None;
  std::set<NodeId> open_;
  std::vector<Row> rows_;
  FieldsPanel fields_;
};

class SettingsPanel {
 public:
  /// With `search`, the keyboard goes to the search field.
  void draw(Session& session, bool search);

 private:
  std::vector<SettingInfo> infos_ = Settings::describe();
  std::vector<std::string> values_;  // one for each of those
  std::tuple<unsigned, unsigned, double> valuesAsOf_;
  std::string filter_;
};

/// A widget that suits the setting's type, at the width of the next item.
void settingWidget(Session& session, const SettingInfo& info, const std::string& value);

void drawTargetsPanel(Session& session);

class ProfilerPanel {
 public:
  void draw(Session& session);

 private:
  float spanMilliseconds_ = 500;
};

void drawToolbar(Session& session);
void drawStatusBar(Session& session);

}  // namespace kerare::cli
