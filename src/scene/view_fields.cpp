// The fields of texture cameras, mirrors, videos and sections.

#include "core/limits.hpp"
#include "scene/fields.hpp"

namespace kerare {
namespace {

constexpr FieldRange texelCounts{1, limits::pictureSide};

}  // namespace

template <>
const FieldTable<TextureCamera>& fieldsOf() {
  static const FieldTable<TextureCamera> table{
      {&TextureCamera::width, "width", texelCounts, "texels", "Of its texture."},
      {&TextureCamera::height, "height", texelCounts, "texels", "The same."},
      {&TextureCamera::fov, "fov", {0.001, 179.999}, "degrees", "From the bottom to the top."},
      {&TextureCamera::orthographicHeight, "orthographic_height", ranges::amount, "m",
       "If above 0, it has no perspective, and sees this much from the bottom to the top."},
      {&TextureCamera::near, "near", ranges::amount, "m", "0 follows the scene's scale."},
      {&TextureCamera::far, "far", ranges::amount, "m", "0 for no limit."},
      {&TextureCamera::rate,
       "rate",
       {0, 1000},
       "1/s",
       "Pictures in a second of the scene's time; 0 for one in each frame."},
      {&TextureCamera::layers, "layers", ranges::layers, "", "A mask: it shows what is on one of these."},
      {&TextureCamera::preset, "preset", {0, 64}, "", "The settings that it starts from."},
  };
  return table;
}

template <>
const FieldTable<Mirror>& fieldsOf() {
  static const FieldTable<Mirror> table{
      {&Mirror::size, "size", {1e-6, 1e6}, "m", "Along X and Y."},
      {&Mirror::resolution, "resolution", {0.05, 1}, "", "Of the reflection, as a share of the frame's."},
      {&Mirror::layers, "layers", ranges::layers, "", "A mask: it shows what is on one of these."},
      {&Mirror::glass, "glass", "It brings a silvered sheet; otherwise it serves the surfaces that lie in it."},
  };
  return table;
}

template <>
const FieldTable<VideoPlayback>& fieldsOf() {
  static const FieldTable<VideoPlayback> table{
      {&VideoPlayback::start, "start", ranges::anySign, "s", "The scene's time at which it shows its first picture."},
      {&VideoPlayback::speed, "speed", {0, 1000}, "", "Its own seconds in one of the scene's."},
      {&VideoPlayback::loop, "loop", "Otherwise it holds its first and its last picture."},
  };
  return table;
}

template <>
const FieldTable<Section>& fieldsOf() {
  static const FieldTable<Section> table{
      {&Section::position, "position", {-1e15, 1e15}, "m", "Any point of the plane."},
      {&Section::normal, "normal", {-1e15, 1e15}, "", "Towards what is cut away."},
      {&Section::capped, "capped", "Where it passes through a closed mesh, a matte face covers the cut."},
      {&Section::capColor, "cap_color", ranges::share, "", "Of those faces."},
      {&Section::layers, "layers", ranges::layers, "", "A mask: it cuts what is on one of these."},
  };
  return table;
}

}  // namespace kerare
