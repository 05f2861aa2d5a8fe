// The fields of lights and of the environment.

#include "scene/fields.hpp"
#include "scene/light_factors.h"

namespace kerare {
namespace {

/// With room for a right angle that was rounded as radians.
constexpr FieldRange spotAngles{0, 90.001};

}  // namespace

#define LIGHT_ROW(member, key, range, unit, help, traits) {&Light::member, key, range, unit, help, traits},

template <>
const FieldTable<Light>& fieldsOf() {
  static const FieldTable<Light> table{
      {&Light::type, "type", {"point", "spot", "sun", "rectangle", "capsule"}, "It shines along its -Z."},
      {&Light::color, "color", ranges::finiteAmount, "", "Multiplies the intensity."},
      {&Light::intensity, "intensity", ranges::finiteAmount, "",
       "Candela; lux for a sun; cd/m² for a rectangle or a capsule; with a profile, a factor on it."},
      {&Light::range, "range", ranges::finiteAmount, "m", "0 for as far as it matters."},
      {&Light::innerAngle, "inner_angle", spotAngles, "degrees", "From a spot's axis, where it starts to fade."},
      {&Light::outerAngle, "outer_angle", spotAngles, "degrees", "From a spot's axis, where it ends."},
      {&Light::width, "width", ranges::finiteAmount, "m",
       "Of a rectangle, of a capsule's straight part, or of a tile of a sun's projection."},
      {&Light::height, "height", ranges::finiteAmount, "m", "Of a rectangle, or of a tile of a sun's projection."},
      {&Light::angularSize, "angular_size", ranges::halfTurn, "degrees", "Across a sun's disc."},
      {&Light::castsShadows, "casts_shadows", "Whether things block its light."},
      {&Light::flare,
       "flare",
       ranges::finiteAmount,
       "",
       "A factor on its lens flare. More than 100 counts as 100.",
       {.clamped = true}},
      {&Light::profile, "profile", "An IES file, for a point or a spot."},
      {&Light::projection, "projection", "It fills a spot's cone, or tiles across a sun."},
      {&Light::layers, "layers", ranges::layers, "", "A mask: it shines directly only on what is on one of these."},
      LIGHT_FACTORS(LIGHT_ROW)};
  return table;
}

template <>
const FieldTable<Light::Shaft>& fieldsOf() {
  static const FieldTable<Light::Shaft> table{
      {&Light::Shaft::mie, "mie", ranges::amount, "1/m", "What droplets and dust scatter, of all colours alike."},
      {&Light::Shaft::rayleigh, "rayleigh", ranges::amount, "1/m",
       "What molecules scatter of green; of blue it is 2.4 times that."},
      {&Light::Shaft::anisotropy, "anisotropy", ranges::anisotropy, "", "The mean cosine of the droplets' scattering."},
  };
  return table;
}

template <>
const FieldTable<FlareElement>& fieldsOf() {
  static const FieldTable<FlareElement> table{
      {&FlareElement::texture, "texture", "It is sRGB, and is multiplied by its alpha."},
      {&FlareElement::shape,
       "shape",
       {"glow", "star", "line", "iris", "disc", "ring"},
       "What is drawn without a texture."},
      {&FlareElement::color,
       "color",
       {0, 100},
       "",
       "Multiplies the light's. 1 is an exposed white, for a blinding light."},
      {&FlareElement::along,
       "along",
       {-100, 100},
       "",
       "1 is at the light, 0 in the middle, and -1 opposite the light."},
      {&FlareElement::width, "width", {0, 100}, "", "In heights of the picture."},
      {&FlareElement::height, "height", {0, 100}, "", "The same."},
      {&FlareElement::rotation, "rotation", {-360, 360}, "degrees", "Anticlockwise."},
      {&FlareElement::turns, "turns", "Its right side faces the way from the middle to the light."},
      {&FlareElement::shrinks, "shrinks", "It is smaller for a faint or half-hidden light."},
  };
  return table;
}

template <>
const FieldTable<Environment>& fieldsOf() {
  static const FieldTable<Environment> table{
      {&Environment::panorama, "panorama", "A `.hdr` or `.exr` file."},
      {&Environment::color, "color", ranges::finiteAmount, "",
       "Multiplies the panorama or the sky. Without either, the cd/m² from every direction."},
      {&Environment::rotation, "rotation", ranges::finite, "degrees", "About +Y."},
  };
  return table;
}

}  // namespace kerare
