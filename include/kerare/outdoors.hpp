#pragma once

// Terrain, vegetation and water. The sky is a part of the `Environment`.

#include <array>
#include <filesystem>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "kerare/export.hpp"
#include "kerare/material.hpp"

namespace kerare {

class Scene;

/// Heights on a grid of at least 2x2. Columns advance along +X, and rows along +Z.
struct HeightMap {
  unsigned width = 0, height = 0;
  std::vector<float> values{};
};

/// Reads a PNG of up to 16 bits, as values from 0 to 1, or an OpenEXR file, as it is.
KERARE_API std::shared_ptr<const HeightMap> loadHeightMap(const std::filesystem::path& path);

/// Worn hills from 0 to 1, on a square of `side` samples, with about `hills` of them across.
KERARE_API std::shared_ptr<const HeightMap> noiseHeightMap(unsigned side, float hills, unsigned seed = 0);

/// Ground that is made from a height map.
struct Terrain {
  std::shared_ptr<const HeightMap> heightMap{};  ///< without one it is flat
  Vec3 position{};                               ///< of its middle, at a height of 0
  Vec3 size{1000, 100, 1000};                    ///< metres: along X, of a height of 1, and along Z
  /// Its textures and masks span the terrain once. The normal texture is replaced by the terrain's own.
  Material material{.baseColor = {0.3F, 0.3F, 0.3F}, .roughness = 0.9F};
  float depth = 0;  ///< above 0, it is a block with sides, whose bottom lies this many metres under its lowest point
  std::shared_ptr<const Bitmap> holeTexture{};  ///< spans it; where the red is under a half, there is no ground

  bool operator==(const Terrain&) const = default;
};

/// The meshes and materials of one plant, which stands on its origin.
struct Plant;

/// Reads a model, or makes `demo:oak`, `demo:pine`, `demo:bush`, `demo:grass` or `demo:rock`. `confine` is as in
/// `LoadOptions`.
KERARE_API std::shared_ptr<const Plant> loadPlant(const std::filesystem::path& path, bool confine = false);

/// All the objects that a scene shows, as one plant. Those with double-sided materials are its leaves.
KERARE_API std::shared_ptr<const Plant> makePlant(const Scene& scene);

/// Copies of a plant all over the terrain.
struct Vegetation {
  std::shared_ptr<const Plant> plant{};
  float density = 0.01F;                        ///< plants on each square metre
  std::shared_ptr<const Bitmap> maskTexture{};  ///< spans the terrain; its red multiplies the density
  std::array<float, 2> heights{-1e9F, 1e9F};    ///< metres above the terrain's position between which they grow
  std::array<float, 2> slopes{0, 35};           ///< the same in degrees
  std::array<float, 2> scales{0.75F, 1.25F};    ///< the least and the greatest
  float variation = 0.4F;                       ///< from 0 to 1: how much darker in some colour one may be than another
  float distance = 0;                           ///< metres from the eye at which they have thinned out; 0 for never
  float bending = 0.03F;                        ///< how far a wind of 10 m/s moves the top, as a share of the height
  bool castsShadows = true;

  bool operator==(const Vegetation&) const = default;
};

/// An ocean or a pool.
struct Water {
  Vec3 position{};          ///< of the middle of its surface
  Vec3 size{};              ///< metres along X, down, and along Z; all 0 for an ocean, which has no bounds
  float waveHeight = 0.5F;  ///< metres from trough to crest, as the mean of the highest third
  float waveLength = 20;    ///< metres, of the strongest waves
  float choppiness = 1;     ///< from 0 to 2: how far the water moves sideways, which sharpens crests
  float foam = 0.5F;        ///< from 0 to 1
  Color absorption{0.35F, 0.07F, 0.045F};  ///< for each metre
  Color color{0.002F, 0.018F, 0.04F};      ///< the albedo of water too deep to see through
  /// If above 0, it reflects what is off screen too, from a second view with this share of the frame's resolution.
  float mirrorResolution = 0;
  float wakes = 1;  ///< a factor on the waves that moving things make in it

  /// With a pool's far calmer waves, and no foam.
  static Water pool(const Vec3& position, const Vec3& size) { return {position, size, 0.02F, 1.2F, 0.5F, 0}; }

  bool operator==(const Water&) const = default;
};

/// Air that moves within a sphere, and less so towards its surface.
struct WindSource {
  /// A jet blows along the direction, a blast away from the middle, and a whirl about the direction, anticlockwise.
  enum class Shape { Jet, Blast, Whirl };

  Shape shape = Shape::Jet;
  Vec3 position{};
  Vec3 direction{0, 1, 0};
  float radius = 2;  ///< metres
  float speed = 5;   ///< m/s
  /// Seconds. It takes a quarter of one to rise after the first, and as long to die down after the second.
  double start = -std::numeric_limits<double>::infinity(), stop = std::numeric_limits<double>::infinity();

  bool operator==(const WindSource&) const = default;
};

/// How the wind varies from place to place and with time.
struct WindField {
  float gusts = 0.3F;                 ///< the standard deviation of the wind's speed, as a share of that
  float gustSize = 15;                ///< metres
  float turbulence = 0.5F;            ///< m/s: the root of the mean square of the eddies' speed
  float turbulenceSize = 3;           ///< metres across the largest eddies
  std::vector<WindSource> sources{};  ///< at most 16

  bool operator==(const WindField&) const = default;
};

/// What `Scene::setOutdoors` takes: the parts of a landscape that belong to no node.
struct Outdoors {
  std::optional<Terrain> terrain{};
  std::vector<Vegetation> vegetation{};  ///< needs a terrain
  std::vector<Water> waters{};
  Vec3 wind{5, 0, 0};  ///< m/s. It bends plants, and waves run along it.
  /// With one, that wind also carries particles, fog, hair and cloth, on top of any wind of their own.
  std::optional<WindField> windField{};

  bool operator==(const Outdoors&) const = default;
};

}  // namespace kerare
