#pragma once

#include <map>
#include "io/scene_file_characters.hpp"
#include "io/scene_file_outdoors.hpp"
#include "io/scene_file_rooms.hpp"
#include "io/scene_file_views.hpp"
#include "kerare/scene_file.hpp"
#include "platform/files.hpp"

namespace kerare {

/// A scene file as it is written: checked, but with none of the files that it names opened.
struct SceneDescription {
  /// A name, with the line to blame if nothing has it.
  struct Reference {
    std::string name;
    unsigned line = 0;

    explicit operator bool() const { return line != 0; }
  };
  struct PlacedModel {
    Reference file;
    LoadOptions options;
    std::optional<std::vector<Playback>> playbacks;
    unsigned animationLine = 0;
    bool recomputeNormals = false;
    bool moving = false;
    ModelChanges changes;
    unsigned decalLayers = 1, layers = 1;
    bool castsShadows = true;
    std::string name{}, className{};
    NodePath path{};
  };
  struct Lamp {
    Light light;
    Transform transform;
    Reference profile, projection;
    unsigned line = 0;
    std::vector<Reference> flareTextures{};  ///< one for each element
  };
  struct EffectEntry {
    Effect effect;
    Transform transform;
    std::map<std::string, Reference> files;  ///< by their keys
    unsigned line = 0;
    std::optional<ShaderDescription> shader{};
  };
  struct UiEntry {
    /// Those that one widget names.
    struct Files {
      Reference sprite, font, mask;
    };
    UiLayer layer;
    Transform transform;
    std::vector<Files> files;  ///< for each widget, with its children after it
    unsigned line = 0;
  };
  struct Setting {
    std::string key;
    Reference value;
    bool isPath = false;
  };
  struct Keyframe {
    double time = 0;
    Setting setting;
    CameraPath::Interpolation interpolation{};
  };
  struct Cut {
    double time = 0;
    Reference camera;
  };

  std::vector<PlacedModel> models;
  std::vector<Lamp> lamps;
  std::vector<EffectEntry> effects;
  std::vector<UiEntry> ui;
  std::vector<CameraPath> cameras;
  std::vector<Reference> cameraFiles;
  std::vector<Cut> cuts;
  std::optional<Framing> framing;
  std::optional<Environment> environment;
  Reference panorama;
  std::vector<Reference> flareTextures;  ///< one for each of the environment's elements
  unsigned environmentLine = 0;
  OutdoorsDescription outdoors;
  ProbeLayout probes;
  ViewsDescription views;
  std::vector<DescribedSpace> spaces;
  std::vector<PassDescription> passes;
  std::vector<Section> sections;
  std::string preset, look;
  std::vector<Setting> settings;
  std::vector<Keyframe> keyframes;  ///< in order of time
};

/// Errors give the line.
SceneDescription decodeSceneFile(ByteSpan bytes);

}  // namespace kerare
