#include "scene/demos.hpp"

#include <array>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/shapes.hpp"

namespace kerare {
namespace {

GeometryRef geometryOf(MeshData data) { return finishGeometry(makeGeometry(std::move(data)), nullptr); }

void place(Model& model, const GeometryRef& geometry, const Material& material, dvec3 position, dvec3 scale) {
  model.meshes.push_back({{geometry, static_cast<uint>(model.materials.size())}});
  model.materials.push_back(material);
  Model::Node& node = model.nodes.emplace_back();
  node.name = material.name;
  node.local = toMatrix({.translation = toVec3(position), .scale = toVec3(scale)});
  node.mesh = static_cast<uint>(model.meshes.size() - 1);
}

Texture checkers(float across) {
  Bitmap bitmap{64, 64, {}};
  for (uint i = 0; i < 64 * 64; ++i) {
    const std::uint8_t grey = (i % 64 < 32) == (i / 64 < 32) ? 190 : 150;
    bitmap.rgba.insert(bitmap.rgba.end(), {grey, grey, grey, 255});
  }
  return {.bitmap = std::make_shared<const Bitmap>(std::move(bitmap)), .scale = {across, across}};
}

vec3 hue(float share) { return 0.45F + 0.4F * glm::cos(2 * pi * (share - vec3(0, 1, 2) / 3.0F)); }

Model materialsDemo() {
  Model model;
  place(model, geometryOf(shapes::cube()), {.name = "floor", .roughness = 0.7F, .baseColorTexture = checkers(5)},
        {0, -0.06, 0}, {2.6, 0.06, 2.6});
  place(model, geometryOf(shapes::knot()),
        {.name = "knot", .baseColor = {1, 0.77F, 0.34F}, .metallic = 1, .roughness = 0.22F}, {0, 1.25, 0}, dvec3(1.2));
  const GeometryRef sphere = geometryOf(shapes::sphere());
  constexpr int count = 12;
  for (int i = 0; i < count; ++i) {
    const float share = static_cast<float>(i) / count;
    const vec3 color = hue(share);
    const bool metal = i % 3 == 0;
    place(model, sphere,
          {.name = fmt::format("sphere {}", i),
           .baseColor = toColor(metal ? 0.55F + 0.45F * color : color * color),
           .metallic = metal ? 1.0F : 0.0F,
           .roughness = 0.1F + 0.2F * static_cast<float>(i % 4)},
          {1.95 * std::sin(2 * std::numbers::pi * i / count), 0.36, 1.95 * std::cos(2 * std::numbers::pi * i / count)},
          dvec3(0.36));
  }
  return model;
}

Model lightsDemo() {
  Model model = materialsDemo();
  constexpr int count = 5;
  for (int i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * i / count;
    const dvec3 position(3 * std::sin(angle), 4, 3 * std::cos(angle));
    Model::Node& node = model.nodes.emplace_back();
    node.local = translation(position) * dmat4(lookAlong(dvec3(0, 0.8, 0) - position * 0.8));
    node.light = Light{.type = Light::Type::Spot,
                       .color = toColor(0.5F + 0.6F * hue(static_cast<float>(i) / count)),
                       .intensity = 400,
                       .innerAngle = 20,
                       .outerAngle = 42};
  }
  return model;
}

constexpr std::array demos{std::pair{"materials", &materialsDemo}, std::pair{"lights", &lightsDemo}};

}  // namespace

std::vector<std::string> listDemos() {
  std::vector<std::string> names;
  names.reserve(demos.size());
  for (const auto& [name, make] : demos) names.emplace_back(name);
  return names;
}

Model makeDemo(std::string_view name) {
  for (const auto& [known, make] : demos) {
    if (name == known) return make();
  }
  failInput("demo:{}: no such demo; there are {}", name, join(listDemos(), ", "));
}

}  // namespace kerare
