#pragma once

// What a scene holds besides objects and lights. Each kind has presets that need no files; an unknown name is an
// `Error` that lists the known ones. A `size` is along the node's axes, is centred on the node, and grows with its
// scale.

#include <filesystem>
#include <limits>
#include <memory>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "kerare/export.hpp"
#include "kerare/material.hpp"
#include "kerare/math.hpp"
#include "kerare/mesh.hpp"
#include "kerare/shader.hpp"

namespace kerare {

struct Plant;

/// Air that scatters light and hides what lies behind it. Where fogs overlap, they add up.
struct Fog {
  enum class Shape { Everywhere, Box, Ellipsoid };

  Shape shape = Shape::Everywhere;
  Vec3 size{1, 1, 1};       ///< metres
  float edge = 0.5F;        ///< the share of the way from the shape's surface to its middle over which it thickens
  float density = 0.02F;    ///< per metre: d metres of it let exp(-density d) through
  float height = 0;         ///< above the node, it thins by a factor of e in this many metres; 0 for not at all
  Color color{1, 1, 1};     ///< the share of the light it stops that is scattered, and not absorbed
  float anisotropy = 0.3F;  ///< the mean cosine of scattering, from -0.95 (back) to 0.95 (onwards)
  float noise = 0;          ///< from 0 for even fog to 1 for wisps with clear air between them
  float noiseSize = 3;      ///< metres
  Vec3 wind{};              ///< m/s at which the wisps drift

  /// "haze", "mist" or "dust".
  KERARE_API static Fog preset(std::string_view name);
};

/// Accelerations in m/s² at the points of a grid, whose outermost points lie on `bounds`.
struct VectorField {
  unsigned width = 0, height = 0, depth = 0;
  Bounds bounds{};           ///< within the emitter's node; there is no force outside
  std::vector<float> xyz{};  ///< X runs fastest, and Z slowest
};

/// Reads an FGA file.
KERARE_API std::shared_ptr<const VectorField> loadVectorField(const std::filesystem::path& path);

/// A source of particles. They follow from the scene's time, whatever frames were drawn before.
struct ParticleEmitter {
  /// A disc and a ring lie in the node's XZ plane.
  enum class Shape { Box, Ellipsoid, Disc, Ring };
  /// `Depth` is all that the camera sees. `Field` is all that stands still, seen or not.
  enum class Collision { None, Depth, Field };
  /// A ribbon joins the particles in the order of their birth. Meshes are opaque.
  enum class Form { Billboard, Stretched, Ribbon, Mesh };
  /// `Haze` shows no colour, and makes what is behind it shimmer.
  enum class Blend { Alpha, Additive, Haze };

  /// Each particle draws a value between the two.
  struct Span {
    float low = 0, high = 0;
  };
  /// Particles that are born all at once.
  struct Burst {
    double time = 0;  ///< seconds
    unsigned count = 1;
    double interval = 0;  ///< seconds after which it comes again; 0 for never
  };

  Shape shape = Shape::Ellipsoid;
  Vec3 size{};       ///< metres
  double rate = 10;  ///< particles a second, from `start` until `stop`
  double start = -std::numeric_limits<double>::infinity(), stop = std::numeric_limits<double>::infinity();
  std::vector<Burst> bursts{};  ///< at most 64
  Span life{1, 1};              ///< seconds
  Vec3 direction{0, 1, 0};      ///< within the node
  float spread = 0;             ///< degrees from that direction, up to 180
  Span speed{1, 1};             ///< m/s
  unsigned seed = 0;

  Vec3 gravity{};            ///< m/s²
  float drag = 0;            ///< per second: how fast a particle takes on the wind's velocity
  Vec3 wind{};               ///< m/s
  float turbulence = 0;      ///< m/s of the eddies that carry it about
  float turbulenceSize = 1;  ///< metres
  std::shared_ptr<const VectorField> field{};
  float fieldStrength = 1;  ///< a factor on the accelerations of `field`

  Collision collision = Collision::None;
  float bounce = 0.3F;    ///< the share of its speed into a surface that comes back
  float friction = 0.3F;  ///< the share of its speed along the surface that a touch takes away
  float lifeAfterContact = std::numeric_limits<float>::infinity();  ///< seconds

  /// In metres. This and the next three are curves: 1 to 16 values, evenly spaced from birth to death.
  std::vector<float> diameter{0.1F};
  std::vector<float> opacity{1};        ///< a curve, from 0 to 1
  std::vector<Color> color{{1, 1, 1}};  ///< the share of light that it scatters
  std::vector<Color> emission{{}};      ///< cd/m²
  float emissionStrength = 1;           ///< a factor on that

  Form form = Form::Billboard;
  std::optional<Mesh> mesh{};  ///< is scaled by the diameter; without one, a chip of stone
  Blend blend = Blend::Alpha;
  bool late = false;      ///< drawn after TAA, motion blur and depth of field
  float variation = 0;    ///< diameters differ by up to this share
  float spin = 0;         ///< degrees a second at most, either way, from a random angle
  float stretch = 0.02F;  ///< a stretched particle is as long as its path in this many seconds
  float anisotropy = 0;   ///< as for fog
  float softness = 0.5F;  ///< it fades within this many diameters of what is behind it
  float cutoff = 0;       ///< above 0, a texel of at least this alpha is solid and any other is cut out
  float fogDensity = 0;   ///< per metre: what its middle adds to the fog, times its opacity

  std::shared_ptr<const Bitmap> texture{};  ///< sRGB with alpha; without one, a soft dot
  unsigned columns = 1, rows = 1;           ///< of the frames in the texture, up to 32
  float frameRate = 0;                      ///< frames a second, from a random one; 0 plays them once in a life
  ShaderUse shader{};                       ///< its `surface` function paints each sprite; meshes take none

  /// How far each texel moves until the next frame: red to the right and green down, with 128 for not at all.
  /// This, the normal texture and the six-way textures have the frames of `texture`, and are not sRGB.
  std::shared_ptr<const Bitmap> motionTexture{};
  float motionStrength = 0.1F;  ///< the share of a frame's width that 255 stands for
  std::shared_ptr<const Bitmap> normalTexture{};
  /// Six-way lighting: in red, green and blue, how bright it is under a light from each of those sides. Without a
  /// `texture`, the alpha of the first is its shape.
  std::shared_ptr<const Bitmap> rightTopBackTexture{}, leftBottomFrontTexture{};
  /// Where the shimmer of haze runs: red to the right and green down, with 128 for nowhere. Alpha is its strength.
  std::shared_ptr<const Bitmap> flowTexture{};
  float flowSpeed = 0.5F;  ///< the diameters a second that 255 stands for

  /// In place of `mesh`: any model, from `loadPlant` or `makePlant`. Each particle is then an object with the model's
  /// materials, whose longest side is the diameter and whose base colour is multiplied by `color`.
  std::shared_ptr<const Plant> model{};

  bool castsShadows = false;  ///< a `model` always does
  bool reflected = false;     ///< it shows in what glossy surfaces and water reflect
  float light = 0;            ///< a factor on the light that its emission throws on its surroundings; 1 is true to it

  /// "smoke", "steam", "fire", "sparks", "rain", "snow", "dust", "debris", "trail" or "haze".
  KERARE_API static ParticleEmitter preset(std::string_view name);
};

/// A picture on the opaque surfaces within a box, thrown along the node's -Z with +Y as its top.
struct Decal {
  Vec3 size{1, 1, 0.2};        ///< metres
  std::optional<Mesh> mesh{};  ///< in place of the box: it marks what is within half of `size.z` of its triangles
  std::shared_ptr<const Bitmap> texture{};  ///< sRGB, with coverage in alpha
  std::shared_ptr<const Bitmap> normalTexture{};
  Color color{1, 1, 1};
  float opacity = 1;
  float roughness = 0.7F;
  float normalScale = 1;
  float colorShare = 1, roughnessShare = 1;  ///< 0 leaves the surface its own
  float fadeStart = 60, fadeEnd = 80;        ///< degrees by which a surface is turned away from it
  int order = 0;                             ///< higher ones lie on top, and of equal ones the later
  unsigned layers = 1;                       ///< a bit mask; see `Scene::setDecalLayers`
  ShaderUse shader{};                        ///< its `surface` function changes what is thrown

  /// "poster", "stain", "crack", "hole" or "paint". Each comes in eight variants, which the seed picks from.
  KERARE_API static Decal preset(std::string_view name, unsigned seed = 0);
};

/// What rain does to every opaque surface that it reaches. Of several, the latest counts. Its patterns move and grow
/// with its node.
struct Wetness {
  float amount = 1;          ///< from 0 for dry to 1 for soaked
  float puddles = 0.3F;      ///< the share of level ground that is under water
  float puddleSize = 1.5F;   ///< metres
  float streaks = 0.5F;      ///< from 0 to 1: how much water runs down walls
  float ripples = 40;        ///< drops on each square metre in a second, up to 1,000
  Vec3 direction{0, -1, 0};  ///< the way the rain falls

  /// "damp", "rain" or "storm".
  KERARE_API static Wetness preset(std::string_view name);
};

/// What `Scene::addEffect` takes.
using Effect = std::variant<Fog, ParticleEmitter, Decal, Wetness>;

}  // namespace kerare
