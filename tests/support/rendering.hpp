#pragma once

#include <cstring>
#include <glm/ext/vector_uint4_sized.hpp>
#include <initializer_list>
#include <vector>

#include "core/math.hpp"
#include "kerare/kerare.hpp"
#include "scene/shapes.hpp"
#include "support/files.hpp"

namespace kerare::test {

/// One renderer for all tests, under the validation layer: any message is an exception.
Renderer& renderer();
/// The same, taking the paths of a GPU with no optional feature.
Renderer& portableRenderer();

using Changes = std::initializer_list<std::pair<const char*, const char*>>;

Settings settingsOf(const char* preset, Changes changes = {});
/// One sample of plain radiance at an exposure of 1, with no anti-aliasing.
Settings rawSettings(Changes changes = {}, const char* preset = "draft");

/// A square shot of linear radiance.
Shot shotOf(Vec3 eye, Vec3 target = {}, unsigned size = 65, double fov = 40);
/// The same without perspective, straight down on `height` metres of ground, with +X to the right and +Z down.
Shot shotFromAbove(double height, unsigned size = 65);

/// An empty scene with no light from its environment.
Scene darkScene();
NodeId add(Scene& scene, const MeshData& mesh, const Material& material = {}, const Transform& transform = {});
/// The material of a diffuse white surface.
Material matte();
/// Black, and giving off this radiance.
Material glowing(Color radiance);
std::shared_ptr<const Bitmap> bitmapOf(unsigned width, std::initializer_list<glm::u8vec4> texels);

/// Linear pictures give their values, and sRGB ones their bytes.
vec4 pixel(const Picture& picture, unsigned x, unsigned y);
vec4 centerOf(const Picture& picture);
vec4 meanOf(const Picture& picture);
/// Of one channel.
float leastOf(const Picture& picture, int channel = 1);
float greatestOf(const Picture& picture, int channel = 1);
/// In dB, with linear values clamped to 1.
double psnr(const Picture& a, const Picture& b);
std::size_t differingPixels(const Picture& a, const Picture& b, float tolerance = 0);

/// Whether the renderer's latest picture ran a pass whose name holds this text. It throws if no stage declares one,
/// so that a check that a pass is absent cannot pass on a typo.
bool ran(const std::string& pass, const Renderer& by = renderer());

/// Runs `draw`, and returns what the named image or buffer held in the last frame.
std::vector<std::uint8_t> captureBytes(const std::string& name, const std::function<void()>& draw);

template <typename Value>
std::vector<Value> capture(const std::string& name, const std::function<void()>& draw) {
  const std::vector<std::uint8_t> bytes = captureBytes(name, draw);
  std::vector<Value> values(bytes.size() / sizeof(Value));
  std::memcpy(static_cast<void*>(values.data()), bytes.data(), values.size() * sizeof(Value));
  return values;
}

}  // namespace kerare::test
