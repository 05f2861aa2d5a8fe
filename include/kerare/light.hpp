#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "kerare/export.hpp"
#include "kerare/material.hpp"
#include "kerare/math.hpp"

namespace kerare {

/// How a luminaire spreads its light, in candela. Row y lies y / (height - 1) of the way from the light's -Z axis to
/// its +Z axis, and column x lies x / width of a turn from +X towards +Y.
struct LightProfile {
  unsigned width = 0, height = 0;
  std::vector<float> candela{};
};

/// Reads an IES LM-63 file of any year, of photometric type B or C.
KERARE_API std::shared_ptr<const LightProfile> loadLightProfile(const std::filesystem::path& path);

/// One sprite of a lens flare. It lies on the line from its light through the middle of the picture.
struct FlareElement {
  enum class Shape { Glow, Star, Line, Iris, Disc, Ring };

  std::shared_ptr<const Bitmap> texture{};  ///< sRGB, and multiplied by its alpha
  Shape shape = Shape::Glow;                ///< what is drawn without a texture
  Color color{1, 1, 1};                     ///< multiplies the light's; 1 is an exposed white, for a blinding light
  float along = 1;                          ///< 1 is at the light, 0 in the middle, and -1 opposite the light
  float width = 0.25F, height = 0.25F;      ///< in heights of the picture
  float rotation = 0;                       ///< degrees, anticlockwise
  bool turns = false;    ///< before that rotation, its right side faces the way from the middle to the light
  bool shrinks = false;  ///< it is smaller for a faint or half-hidden light, as a glare is and a ghost is not

  bool operator==(const FlareElement&) const = default;
};

/// A light, which shines along the -Z axis of its node. The node's scale changes nothing about it.
struct Light {
  enum class Type { Point, Spot, Sun, Rectangle, Capsule };

  /// A crisp beam in air of its own, which needs no fog and adds to what a fog scatters.
  struct Shaft {
    float mie = 0;            ///< per metre: what droplets and dust scatter, of all colours alike
    float rayleigh = 0;       ///< per metre: what molecules scatter of green; of blue it is more, and of red less
    float anisotropy = 0.5F;  ///< of the droplets: the mean cosine of scattering, from -0.95 to 0.95

    bool operator==(const Shaft&) const = default;
  };

  Type type = Type::Point;
  Color color{1, 1, 1};
  float intensity = 1;   ///< candela; lux for a sun; cd/m² for a rectangle or a capsule; with a profile, a factor on it
  float range = 0;       ///< metres; 0 for as far as it matters
  float innerAngle = 0;  ///< degrees from a spot's axis at which it starts to fade
  float outerAngle = 45;
  float width =
      1;  ///< metres along X: of a rectangle, of a capsule's straight part, or of one tile of a sun's projection
  float height = 1;           ///< metres along Y: of a rectangle, or of one tile of a sun's projection
  float radius = 0;           ///< metres: of a capsule, or of the bulb of a point or a spot, which softens its shadows
  float angularSize = 0.53F;  ///< degrees across a sun's disc
  bool castsShadows = true;
  std::shared_ptr<const LightProfile> profile{};  ///< for a point or a spot
  std::shared_ptr<const Bitmap> projection{};     ///< an sRGB slide that fills a spot's cone, or tiles across a sun
  float flare = 1;                                ///< a factor on its lens flare, where the settings turn those on
  Shaft shaft{};                                  ///< for a point or a spot
  unsigned layers = allLayers;                    ///< it shines directly only on what is on one of these
  std::vector<FlareElement> flareElements{};      ///< its own lens flare, in place of that of `flare.style`

  bool operator==(const Light&) const = default;
};

/// The light of all directions in cd/m², as an equirectangular RGB picture, top row first.
/// Its centre column faces +X, and columns advance from +X towards +Z.
struct Panorama {
  unsigned width = 0, height = 0;
  std::vector<float> rgb{};
};

/// Reads a Radiance .hdr or an OpenEXR file.
KERARE_API std::shared_ptr<const Panorama> loadPanorama(const std::filesystem::path& path);

/// The Earth's atmosphere, and the sun in it. North is -Z and east is +X.
struct Sky {
  float hour = 12;      ///< solar time, at the scene's time 0
  float speed = 0;      ///< the hours that pass in a second of the scene's time
  float latitude = 40;  ///< degrees north
  float day = 80;       ///< of the year, from 1; on this one the sun sets at 18
  float haze = 1;       ///< a factor on the dust and droplets of a clear day
  float clouds = 0;     ///< from 0 to 1: how much of it a thin, high layer covers
  float longitude = 0;  ///< degrees east; it counts only with a `date`
  /// In place of `hour` and `day`: the clock's time at the scene's time 0, as in "2026-06-21T15:30+02:00".
  std::string date{};
  float moon = 0;               ///< a factor on the moon's light: 0 for no moon, and 1 for the real one
  float moonAge = 14.77F;       ///< days since the new moon, which give its phase and place where there is no `date`
  float moonSize = 1;           ///< a factor on the width of its disc, which leaves its light as it is
  float stars = 0;              ///< a factor on the stars and the Milky Way: 0 for none, and 1 for the real ones
  float cumulus = 0;            ///< from 0 to 1: how much of the ground has volumetric clouds over it
  float cloudBase = 1400;       ///< metres above y = 0 at which those begin
  float cloudThickness = 1400;  ///< metres from there to the highest tops
  float cloudDensity = 0.04F;   ///< per metre: the extinction in their cores
  Vec3 cloudWind{8, 0, 0};      ///< m/s at which they drift; its Y is ignored

  bool operator==(const Sky&) const = default;
};

/// Where the middle of the sun is, without refraction.
struct SunPosition {
  double azimuth = 0;    ///< degrees from north towards east
  double elevation = 0;  ///< degrees above the horizon
  Vec3 towards{};        ///< of unit length, with north at -Z and east at +X
};

/// At a time of the scene, in seconds.
KERARE_API SunPosition sunPosition(const Sky& sky, double time = 0);

/// Where the middle of the moon is seen from the ground, without refraction, and how it looks.
struct MoonPosition {
  double azimuth = 0;      ///< degrees from north towards east
  double elevation = 0;    ///< degrees above the horizon
  Vec3 towards{};          ///< of unit length, with north at -Z and east at +X
  double lit = 0;          ///< the fraction of its disc that the sun lights: 0 when new, and 1 when full
  double angularSize = 0;  ///< degrees across its disc, before `Sky::moonSize`
  double illuminance = 0;  ///< lux above the air, before `Sky::moon`
};

/// At a time of the scene, in seconds.
KERARE_API MoonPosition moonPosition(const Sky& sky, double time = 0);

/// The light from far away.
struct Environment {
  std::shared_ptr<const Panorama> panorama{};
  Color color{1, 1, 1};                       ///< multiplies the panorama; without one, the cd/m² from every direction
  float rotation = 0;                         ///< degrees about +Y
  std::optional<Sky> sky{};                   ///< in place of the panorama
  std::vector<FlareElement> flareElements{};  ///< the lens flare of the sun in the sky or in the panorama

  /// Soft boxes in a grey room, in which white is white at an exposure of 1. `studioNamed` has others.
  KERARE_API static Environment studio();
  /// No light from far away, and a black background.
  static Environment none() { return {.color = {}}; }

  bool operator==(const Environment&) const = default;
};

}  // namespace kerare
