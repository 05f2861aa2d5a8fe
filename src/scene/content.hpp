#pragma once

#include <algorithm>
#include <optional>

#include "core/table.hpp"
#include "kerare/debug_line.hpp"
#include "kerare/light.hpp"
#include "kerare/probes.hpp"
#include "kerare/section.hpp"
#include "scene/characters.hpp"
#include "scene/effect.hpp"
#include "scene/live_bitmap.hpp"
#include "scene/pose.hpp"
#include "scene/rooms.hpp"
#include "scene/ui.hpp"
#include "scene/views.hpp"

namespace kerare {

struct ProceduralMesh;
struct Outdoors;
struct Splash;

/// One primitive at one place.
struct Instance {
  GeometryRef geometry;
  uint material = 0;
  uint node = noIndex;
  dmat4 worldFromObject{1};
  bool visible = true;
  PoseRef pose;  ///< null unless it is skinned or morphed
  Box posedBounds;
  bool moving = false;  ///< left out of baked light
  bool castsShadows = true;
  std::uint16_t layers = 1;
  uint decalLayers = 1;
  vec4 shaderValues{0};

  /// Drawn in place of the geometry, within `posedBounds`. Only a renderer's own copy of the content has these two.
  std::shared_ptr<const ProceduralMesh> procedural;
  bool tracedOnly = false;  ///< it stands for procedural meshes or for hair where rays look
  /// Metres. Nearer to their origins, it stops only the rays of sharp reflections.
  float rayClearance = 0;

  /// Before the transform.
  [[nodiscard]] const Box& ownBounds() const { return pose || procedural ? posedBounds : geometry->bounds; }
  [[nodiscard]] Box bounds() const { return ownBounds().transformed(worldFromObject); }
};

struct PlacedLight {
  Light light;
  dmat4 worldFromLight{1};
  bool moving = false;  ///< left out of baked light
};

/// Whether instances or lights that are not marked as moving have changed.
template <typename Row>
bool stillRowsDiffer(const Table<Row>& now, const Table<Row>& before) {
  return std::ranges::any_of(now.changesSince(before), [&](uint index) {
    const auto isStill = [](const Row* row) { return row != nullptr && !row->moving; };
    return isStill(now.find(index)) || isStill(before.find(index));
  });
}

/// All of a scene that drawing needs, with the hierarchy flattened. A copy is a snapshot.
struct Content {
  Table<Instance> instances;
  Table<Material> materials;
  Table<PlacedLight> lights;  ///< those that are shown
  uint hiddenLights = 0;
  std::shared_ptr<const Outdoors> outdoors;         ///< may be null
  std::uint64_t proceduralStamp = 0;                ///< changes whenever the shape of any procedural mesh does
  std::shared_ptr<const std::vector<Box>> swaying;  ///< what the wind moves nearby that casts shadows; null in a calm
  /// What has lately moved in water; null if nothing has. Only a renderer's own copy of the content has it.
  std::shared_ptr<const std::vector<Splash>> splashes;
  Table<PlacedHair> hairs;
  /// What will look at hair's stand-ins. Only a renderer's own copy says.
  enum class HairRays { None, OfAFrame, OfPaths } hairRays = HairRays::None;
  Table<PlacedCloth> cloths;
  Table<PlacedCollider> colliders;
  Table<PlacedSpace> spaces;
  std::optional<Environment> chosenEnvironment;
  std::shared_ptr<const ProbeLayout> probes;              ///< null if none were chosen
  std::shared_ptr<const std::vector<ShaderPass>> passes;  ///< null if there are none
  Effects effects;
  Table<PlacedUi> ui;  ///< the layers that are shown
  double time = 0;     ///< seconds
  Table<PlacedTextureCamera> textureCameras;
  Table<PlacedMirror> mirrors;
  Table<LiveState> liveStates;
  Table<DebugLine> debugLines;
  std::vector<Section> sections;  ///< that have yet to be cut

  [[nodiscard]] Environment environment() const {
    if (chosenEnvironment) return *chosenEnvironment;
    return lights.size() + hiddenLights > 0 ? Environment::none() : Environment::studio();
  }
};

}  // namespace kerare
