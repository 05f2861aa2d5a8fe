#pragma once

#include <map>

#include "core/fields.hpp"
#include "kerare/outdoors.hpp"
#include "scene/content.hpp"

namespace kerare {

struct ClaySettings {
  bool enabled = false;
  vec3 color{0.72F, 0.7F, 0.66F};

  void declare(Fields& fields) {
    fields.flag("clay.enabled", enabled, "All surfaces but glass are of one matte colour. Holes and lamps stay.");
    fields.color("clay.color", color, {0, 1}, "That colour.");
  }
  bool operator==(const ClaySettings&) const = default;
};

/// Turns the materials of a content to clay before the world gets it, so that rays and bakes see clay too.
class ClayModel {
 public:
  /// Comes first, and before plants are grown: their meshes have colours of their own.
  Content withWhitePlants(Content content, const ClaySettings& settings);
  /// The materials in the rows `spared` stay as they are.
  Content apply(Content content, const ClaySettings& settings, const std::vector<uint>& spared);

 private:
  Material clayOf(const Material& material);
  void dropVertexColors(Table<Instance>& instances);

  ClaySettings settings_;
  Table<Material> givenMaterials_, madeMaterials_;
  Table<Instance> givenInstances_, madeInstances_;
  std::shared_ptr<const Outdoors> givenOutdoors_, madeOutdoors_;
  // Copies that keep only their alpha.
  std::map<std::shared_ptr<const Bitmap>, std::weak_ptr<const Bitmap>> whiteBitmaps_;
  std::map<GeometryRef, std::weak_ptr<const Geometry>> whiteMeshes_;
  std::map<std::shared_ptr<const Plant>, std::weak_ptr<const Plant>> whitePlants_;
};

}  // namespace kerare
