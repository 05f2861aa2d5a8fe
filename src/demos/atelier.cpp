#include "demos/atelier.hpp"

#include <glm/gtc/quaternion.hpp>

#include "core/convert.hpp"
#include "demos/figure.hpp"
#include "scene/growth.hpp"
#include "scene/material.hpp"
#include "scene/painting.hpp"
#include "scene/shapes.hpp"

namespace kerare {
namespace {

class Atelier {
 public:
  Model::Node& put(const GeometryRef& geometry, const Material& material, const Transform& transform) {
    model.meshes.push_back({{geometry, static_cast<uint>(model.materials.size())}});
    model.materials.push_back(material);
    Model::Node& node = model.nodes.emplace_back();
    node.name = material.name;
    node.local = toMatrix(transform);
    node.mesh = static_cast<uint>(model.meshes.size() - 1);
    return node;
  }

  void light(dvec3 position, dvec3 target, const Light& light) {
    Model::Node& node = model.nodes.emplace_back();
    node.local = translation(position) * dmat4(lookAlong(target - position));
    node.light = light;
  }

  Model model;
};

GeometryRef meshFrom(MeshData data, const Material& material = {}) {
  return finishGeometry(makeGeometry(std::move(data)), tangentGuide(material));
}

/// A sphere, pressed into a cylinder of radius 1 from y = 0 to 1 with a round rim and a hollow top.
MeshData candleShape() {
  MeshData data = shapes::sphere(64);
  for (std::size_t i = 0; i < data.positions.size(); i += 3) {
    const vec3 at(data.positions[i], data.positions[i + 1], data.positions[i + 2]);
    const float across = glm::length(vec2(at.x, at.z));
    const float swell = std::pow(std::pow(across, 12.0F) + std::pow(std::abs(at.y), 12.0F), -1 / 12.0F);
    const vec3 slope(at.x * std::pow(across, 10.0F), std::pow(at.y, 11.0F) * 0.6F, at.z * std::pow(across, 10.0F));
    const float hollow = at.y > 0 ? 0.08F * glm::smoothstep(0.8F, 0.3F, across * swell) : 0;
    const vec3 position(at.x * swell, 0.5F + 0.5F * at.y * swell - hollow, at.z * swell);
    for (int axis = 0; axis < 3; ++axis) {
      data.positions[i + static_cast<uint>(axis)] = position[axis];
      data.normals[i + static_cast<uint>(axis)] = glm::normalize(slope)[axis];
    }
  }
  return data;
}

Texture flagPattern() {
  constexpr uint side = 256;
  Bitmap bitmap{side, side, {}};
  for (uint i = 0; i < side * side; ++i) {
    const vec2 at = (vec2(uvec2(i % side, i / side)) + 0.5F) / float{side} - 0.5F;
    const float ring = glm::smoothstep(0.05F, 0.042F, std::abs(glm::length(at * vec2(1.5, 1)) - 0.24F));
    const vec3 color =
        glm::mix(std::abs(at.y) > 0.42F ? vec3(230, 180, 70) : vec3(30, 70, 140), vec3(240, 235, 220), ring);
    for (const float channel : {color.x, color.y, color.z, 255.0F})
      bitmap.rgba.push_back(static_cast<std::uint8_t>(channel));
  }
  return {.bitmap = std::make_shared<const Bitmap>(std::move(bitmap))};
}

void addToy(Atelier& atelier, const GeometryRef& sphere, const Air& air) {
  const auto fur = std::make_shared<const Strands>(
      growStrands({{sphere}}, {.count = 12000, .length = 0.5F, .comb = {0, -0.25, 0}, .frizz = 0.25F}));
  atelier
      .put(sphere, {.name = "toy", .baseColor = {0.2F, 0.07F, 0.02F}, .roughness = 1},
           {.translation = {-0.3, 0.062, 0.09}, .scale = {0.05, 0.05, 0.05}})
      .character.hair = Hair{.strands = fur,
                             .width = 3e-4F,
                             .tipWidth = 0.3F,
                             .melanin = 0.26F,
                             .redness = 0.7F,
                             .stiffness = 0.6F,
                             .hold = 0.7F,
                             .air = air};
  for (const double side : {-1.0, 1.0}) {
    atelier.put(
        sphere, {.name = "eye", .baseColor = {0.01F, 0.01F, 0.01F}, .roughness = 0.05F},
        {.translation = {-0.278 + 0.018 * side, 0.078, 0.145 - 0.0075 * side}, .scale = {0.0095, 0.0095, 0.0095}});
  }
}

void addCandles(Atelier& atelier, const GeometryRef& sphere, const GeometryRef& cylinder) {
  for (const dvec3 candle : {dvec3(0.31, 0.2, -0.06), dvec3(0.37, 0.12, 0.01)}) {
    atelier.put(cylinder,
                {.name = "wax", .baseColor = {0.9F, 0.78F, 0.55F}, .roughness = 0.4F, .scattering = Material::wax},
                {.translation = {candle.x, 0, candle.z}, .scale = {0.032, candle.y, 0.032}});
    const dvec3 flame(candle.x, candle.y + 0.006, candle.z);
    atelier.put(sphere, {.name = "flame", .baseColor = {}, .emissive = {90, 45, 10}},
                {.translation = toVec3(flame), .scale = {0.0045, 0.014, 0.0045}});
    atelier.light(flame, dvec3(0), {.color = {1, 0.55F, 0.2F}, .intensity = 0.035F});
  }
}

/// Two tiers in one mesh, which start spread out and fall on her shoulders and on each other.
MeshData capeShape() {
  MeshData cape;
  for (const auto& [length, rise, color] :
       {std::tuple(0.2, 0.0, vec3(0.3, 0.02, 0.025)), std::tuple(0.125, 0.012, vec3(0.42, 0.035, 0.03))}) {
    const MeshData tier = sheetMesh({64, static_cast<uint>(length / 0.013)}, [&](dvec2 uv) {
      const double angle = glm::mix(0.45, 2 * std::numbers::pi - 0.45, uv.x);
      const double out = uv.y * length;
      const double pleat = 0.06 * out * std::sin(11 * angle);
      return dvec3((0.063 + 0.92 * out) * std::sin(angle),
                   -0.162 + rise * (0.5 + 2 * uv.y) - 0.3 * out + pleat - 0.014 * std::cos(angle),
                   (0.065 + 0.85 * out) * std::cos(angle) - 0.018);
    });
    figure::appendMesh(
        cape, figure::tintedMesh(tier, [&](dvec3, dvec2 uv) { return uv.y > 0.99 ? vec3(0.6, 0.4, 0.15) : color; }));
  }
  return cape;
}

/// She looks from side to side.
void addGlance(Model& model, uint head) {
  Curve curve{.width = 4};
  constexpr int keys = 48;
  constexpr float seconds = 6;
  for (int key = 0; key <= keys; ++key) {
    const float phase = 2 * pi * static_cast<float>(key) / keys;
    const glm::quat turn(vec3(0.04F * std::sin(2 * phase), 0.12F + 0.42F * std::sin(phase), -0.04F * std::sin(phase)));
    curve.times.push_back(seconds * static_cast<float>(key) / keys);
    curve.values.insert(curve.values.end(), {turn.x, turn.y, turn.z, turn.w});
  }
  model.animation = {{{head, Property::Part::Rotation, {0, 0, 0, 1}}},
                     {{"glance", seconds, {{0, std::make_shared<const Curve>(std::move(curve))}}}}};
}

void addBust(Atelier& atelier, dvec3 eyeLevel, const Air& air) {
  Model& model = atelier.model;
  const auto addEmpty = [&](const char* name, uint parent, dvec3 position) {
    Model::Node& node = model.nodes.emplace_back();
    node.name = name;
    node.parent = parent;
    node.parts = {toVec3(position)};
    node.local = translation(position);
    return static_cast<uint>(model.nodes.size() - 1);
  };
  const auto addPart = [&](MeshData mesh, const Material& material, uint parent, dvec3 position = dvec3(0)) {
    const bool skinned = !mesh.joints.empty();
    Model::Node& node = atelier.put(meshFrom(std::move(mesh), material), material, {toVec3(position)});
    node.parent = parent;
    if (skinned) node.skin = 0;
    return static_cast<uint>(model.nodes.size() - 1);
  };
  const dvec3 nape(0, -0.06, -0.018);
  const uint chest = addEmpty("bust", noIndex, eyeLevel);
  const uint head = addEmpty("head", chest, nape);
  model.skins.push_back({{chest, head}, {dmat4(1), translation(-nape)}});
  addGlance(model, head);

  const uint scalp = addPart(figure::headMesh(), figure::skin(), chest);
  Hair hair = figure::hairDownTo(0.115, 420);
  hair.air = air;
  model.nodes[addEmpty("hair", scalp, dvec3(0))].character.hair = hair;
  model.nodes[addEmpty("brows", scalp, dvec3(0))].character.hair = figure::browsAndLashes();
  const Material eye = figure::eye();
  for (const double side : {-1.0, 1.0})
    addPart(figure::eyeMesh(), eye, head, figure::leftEye * dvec3(side, 1, 1) - nape);
  addPart(figure::wetLines(), figure::tears(), head, -nape);
  addPart(figure::sweaterMesh(0.66), figure::knit({0.62F, 0.56F, 0.46F}), chest);
  Material cape = figure::wool({1, 1, 1});
  cape.name = "cape";
  model.nodes[addPart(capeShape(), cape, chest)].character.cloth =
      Cloth{.pins = {{{-0.068, -0.2, -0.088}, {0.068, 0, 0.05}}},
            .stiffness = 0.04F,
            .thickness = 0.004F,
            .collidesWithScene = false,
            .air = air,
            .collidesWithBodies = true,
            .collidesWithItself = true};
}

/// Rough courses of stone, whose relief is real.
Material stoneWall() {
  const auto heightAt = [](vec2 uv) {
    const float course = std::floor(uv.y * 11);
    const vec2 at(uv.x * 13 + 0.5F * course + 0.3F * painting::random({course, 0, 1}), uv.y * 11);
    const vec2 inside = (0.5F - glm::abs(glm::fract(at) - 0.5F)) * vec2(2, 1);
    const float stone = glm::smoothstep(
        0.0F, 0.24F, std::min(inside.x, inside.y) + 0.08F * (painting::noise(vec3(uv * 40.0F, 0), 2) - 0.5F));
    return stone * (0.35F + 0.3F * painting::random({glm::floor(at), 2})) +
           0.35F * painting::noise(vec3(uv * vec2(70, 30), 4), 2);
  };
  const auto heights = painting::paint({384, 160}, [&](vec2 uv) { return vec4(heightAt(uv)); });
  return {.name = "screen",
          .baseColor = {0.13F, 0.15F, 0.17F},
          .roughness = 0.85F,
          .doubleSided = true,
          .heightTexture = {.bitmap = heights, .wrapU = Texture::Wrap::Clamp, .wrapV = Texture::Wrap::Clamp},
          .displacement = 0.02F,
          .displacementTriangles = 120000};
}

}  // namespace

Model atelierDemo() {
  const Air breeze{.wind = {3, 0, 0.2}};
  const GeometryRef sphere = meshFrom(shapes::sphere(48));
  const GeometryRef cylinder = meshFrom(candleShape());
  Atelier atelier;
  atelier.put(meshFrom(shapes::cube()), {.name = "table", .baseColor = {0.16F, 0.11F, 0.08F}, .roughness = 0.5F},
              {.translation = {-0.1, -0.012, 0.09}, .scale = {0.8, 0.012, 0.3}});
  atelier.put(meshFrom(sheetMesh({3, 2}, [](dvec2 uv) { return dvec3(1.6 * uv.x - 0.9, 0.64 - 0.66 * uv.y, -0.205); })),
              stoneWall(), {});
  addBust(atelier, {0.02, 0.375, -0.02}, {.wind = {0.7, 0, -0.2}});
  addToy(atelier, sphere, breeze);
  addCandles(atelier, sphere, cylinder);
  atelier.put(
      meshFrom(shapes::knot()),
      {.name = "marble", .baseColor = {0.75F, 0.85F, 0.78F}, .roughness = 0.25F, .scattering = Material::marble},
      {.translation = {0.24, 0.048, 0.07}, .scale = {0.048, 0.048, 0.048}});

  atelier.put(cylinder, {.name = "pole", .baseColor = {0.9F, 0.7F, 0.35F}, .metallic = 1, .roughness = 0.35F},
              {.translation = {-0.42, 0, -0.12}, .scale = {0.004, 0.48, 0.004}});
  atelier
      .put(meshFrom(shapes::plane(24)),
           {.name = "flag", .roughness = 0.8F, .doubleSided = true, .baseColorTexture = flagPattern()},
           {.translation = {-0.312, 0.4, -0.12},
            .rotation = {std::numbers::sqrt2 / 2, 0, 0, std::numbers::sqrt2 / 2},
            .scale = {0.105, 0.1, 0.07}})
      .character.cloth =
      Cloth{.pins = {{{-1, -1, -1}, {-1, 1, 1}}}, .weight = 0.05F, .collidesWithScene = false, .air = breeze};

  const dvec3 middle(0, 0.235, 0);
  const dvec3 eye(0.27, 0.4, 1.15);
  Model::Node& view = atelier.model.nodes.emplace_back();
  view.name = "atelier";
  view.local = translation(eye) * dmat4(lookAlong(middle - eye));
  view.lens = Camera{.fov = 29, .name = "atelier"};
  view.framesScene = true;
  atelier.light(
      {0.8, 1, 1.2}, middle,
      {.type = Light::Type::Spot, .color = {1, 0.93F, 0.82F}, .intensity = 9, .innerAngle = 14, .outerAngle = 26});
  atelier.light(
      {-1, 1.1, -0.25}, middle,
      {.type = Light::Type::Spot, .color = {0.7F, 0.82F, 1}, .intensity = 8, .innerAngle = 14, .outerAngle = 30});
  atelier.light({-1.4, 0.5, 1.2}, middle, {.color = {0.8F, 0.87F, 1}, .intensity = 2.5F, .castsShadows = false});
  return std::move(atelier.model);
}

}  // namespace kerare
