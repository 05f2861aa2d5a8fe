#include "support/rendering.hpp"

#include <algorithm>

#include "api/internals.hpp"
#include "inspection/guide.hpp"
#include "renderer/engine.hpp"

namespace kerare::test {
namespace {

std::vector<vec4> pixelsOf(const Picture& picture) {
  std::vector<vec4> all(std::size_t{picture.width} * picture.height);
  for (unsigned i = 0; i < all.size(); ++i) all[i] = pixel(picture, i % picture.width, i / picture.width);
  return all;
}

/// Never destroyed: the validation layer's own statics may be gone by the time ours would be.
Renderer& lasting(const RendererOptions& options) { return *new Renderer(options); }

}  // namespace

Renderer& renderer() {
  static Renderer& shared = lasting({.validate = true});
  return shared;
}

Renderer& portableRenderer() {
  static Renderer& shared = lasting({.validate = true, .portable = true});
  return shared;
}

Settings settingsOf(const char* preset, Changes changes) {
  Settings settings(preset);
  for (const auto& [key, value] : changes) settings.set(key, value);
  return settings;
}

Settings rawSettings(Changes changes, const char* preset) {
  Settings settings =
      settingsOf(preset, {{"raw", "true"}, {"exposure.auto", "false"}, {"fxaa.enabled", "false"}, {"samples", "1"}});
  for (const auto& [key, value] : changes) settings.set(key, value);
  return settings;
}

Shot shotOf(Vec3 eye, Vec3 target, unsigned size, double fov) {
  return {.camera = {.eye = eye, .target = target, .fov = fov},
          .width = size,
          .height = size,
          .format = PixelFormat::Linear};
}

Shot shotFromAbove(double height, unsigned size) {
  Shot shot = shotOf({0, 2 * height, 0}, {}, size);
  shot.camera.height = height;
  return shot;
}

Scene darkScene() {
  Scene scene;
  scene.setEnvironment(Environment::none());
  return scene;
}

NodeId add(Scene& scene, const MeshData& mesh, const Material& material, const Transform& transform) {
  return scene.addObject(Mesh(mesh), scene.addMaterial(material), transform);
}

Material matte() { return {.roughness = 1}; }

Material glowing(Color radiance) { return {.baseColor = {}, .metallic = 1, .roughness = 1, .emissive = radiance}; }

std::shared_ptr<const Bitmap> bitmapOf(unsigned width, std::initializer_list<glm::u8vec4> texels) {
  Bitmap bitmap{width, static_cast<unsigned>(texels.size()) / width, {}};
  for (const auto& texel : texels) bitmap.rgba.insert(bitmap.rgba.end(), {texel.x, texel.y, texel.z, texel.w});
  return std::make_shared<const Bitmap>(std::move(bitmap));
}

vec4 pixel(const Picture& picture, unsigned x, unsigned y) {
  const std::size_t at = 4 * (std::size_t{y} * picture.width + x);
  const auto four = [at](const auto& values) {
    return vec4(values.at(at), values[at + 1], values[at + 2], values[at + 3]);
  };
  return picture.format == PixelFormat::Linear ? four(picture.linear) : four(picture.srgb8);
}

vec4 centerOf(const Picture& picture) { return pixel(picture, picture.width / 2, picture.height / 2); }

vec4 meanOf(const Picture& picture) {
  dvec4 sum(0);
  for (const vec4& value : pixelsOf(picture)) sum += value;
  return sum / static_cast<double>(picture.width * picture.height);
}

float leastOf(const Picture& picture, int channel) {
  return std::ranges::min(pixelsOf(picture), {}, [&](vec4 value) { return value[channel]; })[channel];
}

float greatestOf(const Picture& picture, int channel) {
  return std::ranges::max(pixelsOf(picture), {}, [&](vec4 value) { return value[channel]; })[channel];
}

double psnr(const Picture& a, const Picture& b) {
  const float white = a.format == PixelFormat::Linear ? 1 : 255;
  const auto first = pixelsOf(a);
  const auto second = pixelsOf(b);
  double squares = 1e-12;
  for (std::size_t i = 0; i < first.size(); ++i) {
    const vec3 difference = (glm::min(first[i], white) - glm::min(second.at(i), white)) / white;
    squares += glm::dot(difference, difference) / 3;
  }
  return -10 * std::log10(squares / static_cast<double>(first.size()));
}

std::size_t differingPixels(const Picture& a, const Picture& b, float tolerance) {
  const auto first = pixelsOf(a);
  const auto second = pixelsOf(b);
  std::size_t count = 0;
  for (std::size_t i = 0; i < first.size(); ++i) {
    count += glm::all(glm::lessThanEqual(glm::abs(first[i] - second.at(i)), vec4(tolerance))) ? 0 : 1;
  }
  return count;
}

bool ran(const std::string& pass, const Renderer& by) {
  const auto isNamed = [&](const std::string& name) { return name.find(pass) != std::string::npos; };
  if (std::ranges::none_of(Guide::builtIn().passNames(), isNamed))
    throw std::logic_error("no stage declares a pass with '" + pass + "' in its name");
  return std::ranges::any_of(by.report().passes, isNamed, &PassInfo::name);
}

std::vector<std::uint8_t> captureBytes(const std::string& name, const std::function<void()>& draw) {
  Engine& engine = Internals::of(renderer());
  ByteSpan bytes;
  engine.inspect = [&](Graph& graph) {
    bytes = {};
    if (const Image image = graph.findImage(name)) bytes = graph.readback(image);
    if (const Buffer buffer = graph.findBuffer(name)) bytes = graph.readback(buffer);
  };
  const std::shared_ptr<void> restore(nullptr, [&](void*) { engine.inspect = nullptr; });
  draw();
  if (bytes.empty()) throw std::out_of_range("the last frame had no '" + name + "'");
  return {bytes.begin(), bytes.end()};
}

}  // namespace kerare::test
