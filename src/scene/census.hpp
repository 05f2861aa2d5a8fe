// Who is who in the masks.
#pragma once

#include "kerare/data_layers.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

/// An instance's id is one more than its row. What is no instance of the scene comes after those.
struct IdPlan {
  explicit IdPlan(const Content& content);

  uint terrain, firstVegetation, firstWater, firstHair, end;
};

/// All that data layers say of a scene, whatever the camera.
struct Census {
  struct Owner {
    uint object = 0, objectClass = 0, part = 0;
  };

  /// With no `numberedClasses`, they are the scene's own. Each `node` that it lists is a row, and not yet an id.
  Census(const SceneData& scene, std::vector<std::string> numberedClasses);

  std::vector<DataLayers::Instance> instances;
  std::vector<LabelledObject> objects;
  std::vector<std::string> classes;
  std::vector<Owner> owners;   ///< by id
  std::vector<uint> measured;  ///< the objects that get a silhouette
};

}  // namespace kerare
