#include "demos/demos.hpp"

#include <array>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "demos/alley.hpp"
#include "demos/atelier.hpp"
#include "demos/island.hpp"
#include "demos/pond.hpp"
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

/// For the camera's effects: small bright bulbs at many depths, and a lamp that the camera can look into.
Model lanternsDemo() {
  Model model = materialsDemo();
  const GeometryRef cube = geometryOf(shapes::cube());
  const GeometryRef bulb = geometryOf(shapes::sphere(16));
  const Material iron{.name = "post", .baseColor = {0.1F, 0.1F, 0.11F}, .roughness = 0.5F};
  place(model, cube,
        {.name = "ground", .baseColor = {0.3F, 0.3F, 0.32F}, .roughness = 0.4F, .baseColorTexture = checkers(30)},
        {0, -0.22, 0}, {30, 0.1, 30});
  constexpr int posts = 9;
  constexpr int bulbsBetween = 7;
  for (int i = 0; i < posts * bulbsBetween; ++i) {
    const double angle = 2 * std::numbers::pi * (i + bulbsBetween / 2.0) / (posts * bulbsBetween);
    const double along = static_cast<double>(i % bulbsBetween) / bulbsBetween;
    const dvec3 position(11 * std::sin(angle), 3.2 - 3.6 * along * (1 - along), 11 * std::cos(angle));
    const vec3 color = hue(static_cast<float>(i) * 0.38F);
    place(model, bulb,
          {.name = "bulb", .baseColor = {}, .emissive = toColor(400.0F * (color * color + vec3(0.3, 0.18, 0.05)))},
          position, dvec3(0.05));
    if (i % bulbsBetween == 0) place(model, cube, iron, {position.x, 1.5, position.z}, {0.05, 1.65, 0.05});
  }
  place(model, cube, iron, {2.4, 1.2, -3}, {0.03, 1.35, 0.03});
  for (const auto& [position, light] :
       {std::pair{dvec3(2.4, 2.7, -3), Light{.color = {1, 0.8F, 0.55F}, .intensity = 260, .radius = 0.08F}},
        {dvec3(-3, 4.5, 4), Light{.color = {0.75F, 0.85F, 1}, .intensity = 330}}}) {
    Model::Node& node = model.nodes.emplace_back();
    node.local = translation(position);
    node.light = light;
  }
  return model;
}

constexpr std::array demos{std::pair{"materials", &materialsDemo},
                           std::pair{"lights", &lightsDemo},
                           std::pair{"lanterns", &lanternsDemo},
                           std::pair{"atelier", &atelierDemo},
                           std::pair{"alley", &alleyDemo},
                           std::pair{"island", &islandDemo},
                           std::pair{"pond", &pondDemo}};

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
