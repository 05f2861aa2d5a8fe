#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/table.hpp"
#include "kerare/camera.hpp"
#include "kerare/light.hpp"
#include "scene/geometry.hpp"

namespace kerare {

struct Primitive {
  GeometryRef geometry;
  uint material = 0;
};

/// What a node carries, in a model or in a scene.
struct NodeContent {
  std::string name;
  dmat4 local{1};
  std::optional<Camera> lens;                        ///< its place comes from the node
  std::shared_ptr<const std::vector<dmat4>> copies;  ///< if set, the mesh is drawn at each of these, within the node
};

/// The checked content of one file, not yet in a scene.
struct Model {
  struct Node : NodeContent {
    uint parent = noIndex;
    uint mesh = noIndex;
    std::optional<Light> light;
  };

  std::string name;
  std::vector<Material> materials;
  std::vector<std::vector<Primitive>> meshes;
  std::vector<Node> nodes;  ///< each after its parent
};

}  // namespace kerare
