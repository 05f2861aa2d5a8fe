#include "demos/pond.hpp"

#include "demos/demo_particles.hpp"
#include "demos/workshop.hpp"
#include "scene/noise.hpp"
#include "scene/painted.hpp"
#include "scene/plant.hpp"

namespace kerare {
namespace {

constexpr float pondLand = 12;
constexpr vec2 pondMiddle(0.6, 1), wellMiddle(-4.2, 3.6), fireMiddle(2.4, -3.6);

vec2 placeOnLand(vec2 uv) { return (uv - 0.5F) * pondLand; }

/// The water stands at 0.
float heightOfLand(vec2 place) {
  const float ragged = tiledNoise(place / pondLand + 0.5F, uvec2(4), 4, 3);
  const float basin = glm::smoothstep(4.0F, 1.6F, glm::distance(place, pondMiddle) + 0.5F * ragged);
  const float knoll = glm::smoothstep(4.5F, 0.0F, glm::distance(place, vec2(-4, -4.5)));
  return 0.16F + 0.06F * ragged - 0.9F * basin + 1.1F * knoll;
}

dvec3 onLand(vec2 place) { return {place.x, heightOfLand(place), place.y}; }

std::shared_ptr<const Outdoors> pondOutdoors() {
  constexpr uint samples = 129;
  HeightMap map{samples, samples, {}};
  for (uint i = 0; i < samples * samples; ++i)
    map.values.push_back(heightOfLand(placeOnLand(vec2(uvec2(i % samples, i / samples)) / (samples - 1.0F))));
  const auto maskOf = [](const std::function<float(vec2)>& share) {
    return paintBitmap(256, [&](vec2 uv) { return vec3(share(placeOnLand(uv))); });
  };
  const auto lawn = maskOf([](vec2 at) {
    return glm::smoothstep(0.7F, 1.2F, std::min(glm::distance(at, fireMiddle), glm::distance(at, wellMiddle) + 0.15F));
  });
  Layer earth = rockLayer(2.5F);
  earth.baseColor = {0.9F, 0.62F, 0.4F};
  const Layer turf{.baseColor = {0.06F, 0.1F, 0.025F},
                   .maskTexture = lawn,
                   .heights = {0.05F, 1e9F},
                   .slopes = {0, 50},
                   .heightBlend = 0.06F};
  const Terrain terrain{
      .heightMap = std::make_shared<const HeightMap>(std::move(map)),
      .size = {pondLand, 1, pondLand},
      .material = {.name = "land", .layers = {earth, turf}},
      .depth = 0.5F,
      .holeTexture = maskOf([](vec2 at) { return 0.5F + 8 * (glm::distance(at, wellMiddle) - 0.5F); })};
  const auto plant = [](const char* name) { return std::make_shared<const Plant>(makeDemoPlant(name)); };
  const std::vector<Vegetation> plants{
      {.plant = plant("grass"),
       .density = 130,
       .maskTexture = lawn,
       .heights = {0.08F, 1e9F},
       .scales = {0.25F, 0.55F},
       .bending = 0.9F,
       .castsShadows = false},
      {.plant = plant("oak"), .density = 0.35F, .heights = {0.7F, 1e9F}, .scales = {0.22F, 0.33F}, .bending = 0.08F},
      {.plant = plant("rock"), .density = 1.5F, .heights = {-0.12F, 0.08F}, .scales = {0.06F, 0.22F}, .bending = 0}};
  Water water = Water::pool({pondMiddle.x, 0, pondMiddle.y}, {7.8, 1, 7.8});
  water.wakes = 2.5F;
  water.waveHeight = 0.004F;
  water.waveLength = 0.7F;
  water.absorption = {2.2F, 1.3F, 1.7F};
  water.color = {0.008F, 0.022F, 0.016F};
  const WindField wind{.gusts = 0.45F,
                       .gustSize = 4,
                       .turbulence = 0.35F,
                       .sources = {{WindSource::Shape::Whirl, {-2.8, 0.8, -1}, {0, 1, 0}, 2.2F, 4}}};
  return std::make_shared<const Outdoors>(Outdoors{terrain, plants, {water}, {1.1, 0, 0.35}, wind});
}

class PondBuilder {
 public:
  Model build() {
    model_.environment = Environment{.sky = Sky{.hour = 9.2F, .haze = 3}};
    model_.outdoors = pondOutdoors();
    addBoat();
    addFire();
    addSolid(turnedMesh({{0.47, -0.9}, {0.47, 0.4}, {0.47, 0.4}, {0.66, 0.4}, {0.66, 0.4}, {0.68, -0.2}}, 20),
             {.name = "well", .roughness = 0.9F, .layers = {rockLayer(1.5F)}}, translation(onLand(wellMiddle)));
    addEffect(blownLeaves({3, 1, 3}, 14), {-3.4, 3.4, -2.6});
    const dvec3 eye(3.4, 3.1, 10.4);
    Model::Node& camera = addNode(translation(eye) * dmat4(lookAlong(dvec3(-0.3, 0.55, 0) - eye)));
    camera.lens = Camera{.fov = 44};
    camera.name = camera.lens->name = "pond";
    camera.framesScene = true;
    return std::move(model_);
  }

 private:
  Model::Node& addNode(const dmat4& local, uint parent = noIndex) {
    Model::Node& node = model_.nodes.emplace_back();
    node.local = local;
    node.parent = parent;
    return node;
  }

  void addSolid(MeshData mesh, const Material& material, const dmat4& local, uint parent = noIndex) {
    Model::Node& node = addNode(local, parent);
    node.name = material.name;
    node.mesh = static_cast<uint>(model_.meshes.size());
    model_.meshes.push_back(
        {{finishGeometry(makeGeometry(std::move(mesh)), nullptr), static_cast<uint>(model_.materials.size())}});
    model_.materials.push_back(material);
  }

  void addEffect(const ParticleEmitter& emitter, dvec3 place) {
    addNode(translation(place)).effect = std::make_shared<const CheckedEffect>(CheckedEffect{emitter});
  }

  /// It goes round the pond once in twelve seconds, with its bow towards -Z.
  void addBoat() {
    constexpr float seconds = 12;
    const auto pivot = static_cast<uint>(model_.nodes.size());
    Model::Node& turning = addNode(translation({pondMiddle.x, 0, pondMiddle.y}));
    turning.parts.translation = {pondMiddle.x, 0, pondMiddle.y};
    Curve turn{.width = 4};
    for (int third = 0; third <= 3; ++third) {
      const float half = pi * static_cast<float>(third) / 3;
      turn.times.push_back(seconds * static_cast<float>(third) / 3);
      turn.values.insert(turn.values.end(), {0, std::sin(half), 0, std::cos(half)});
    }
    model_.animation = {{{pivot, Property::Part::Rotation, {0, 0, 0, 1}}},
                        {{"sail", seconds, {{0, std::make_shared<const Curve>(turn)}}}}};

    const dmat4 boat = translation({1.75, 0, 0});
    const auto beamAt = [](double along) {
      return 0.13 * std::sin(std::numbers::pi * std::pow(0.001 + 0.85 * along, 0.7));
    };
    const MeshData hull = sheetMesh({10, 16}, [&](dvec2 uv) {
      const double angle = std::numbers::pi * uv.x;
      return dvec3(std::cos(angle) * beamAt(uv.y), 0.07 - std::sqrt(std::sin(angle) + 1e-9) * 1.1 * beamAt(uv.y),
                   0.7 * uv.y - 0.35);
    });
    const MeshData deck =
        sheetMesh({1, 16}, [&](dvec2 uv) { return dvec3((2 * uv.x - 1) * beamAt(uv.y), 0.07, 0.7 * uv.y - 0.35); });
    const MeshData sail = sheetMesh({24, 24}, [](dvec2 uv) {
      const double aft = uv.x * (0.02 + 0.4 * uv.y);
      return dvec3(0.3 * aft + 0.05 * uv.y * std::sin(std::numbers::pi * uv.x), 0.75 - 0.62 * uv.y, aft - 0.08);
    });
    const Material wood{.name = "wood", .baseColor = {0.4F, 0.22F, 0.09F}};
    addSolid(hull, {.name = "hull", .baseColor = {0.55F, 0.03F, 0.02F}, .roughness = 0.25F, .doubleSided = true}, boat,
             pivot);
    addSolid(deck, wood, boat, pivot);
    addSolid(turnedMesh({{0, 0.8}, {0.008, 0.79}, {0.008, 0.07}}, 8), wood, boat * translation({0, 0, -0.08}), pivot);
    addSolid(
        sail,
        {.name = "sail", .baseColor = {0.8F, 0.78F, 0.7F}, .roughness = 1, .doubleSided = true, .translucency = 0.4F},
        boat, pivot);
  }

  void addFire() {
    constexpr float byDaylight = 12000;
    const dvec3 hearth = onLand(fireMiddle);
    for (int log = 0; log < 7; ++log) {
      const dvec3 out(std::cos(0.9 * log), 0, std::sin(0.9 * log));
      addSolid(turnedMesh({{0, 0.55}, {0.04, 0.55}, {0.055, 0}, {0, 0}}, 7),
               {.name = "log", .baseColor = {0.035F, 0.025F, 0.02F}, .roughness = 1},
               toMatrix(reaching(hearth + 0.45 * out, hearth + dvec3(0, 0.3, 0))));
    }
    ParticleEmitter fire = ParticleEmitter::preset("fire");
    fire.emissionStrength = byDaylight;
    fire.drag = 0.6F;
    addEffect(fire, hearth + dvec3(0, 0.15, 0));
    addEffect(risingHaze(), hearth + dvec3(0, 0.6, 0));
    ParticleEmitter smoke = withBakedPuffs(ParticleEmitter::preset("smoke"));
    smoke.color = {{0.45F, 0.45F, 0.45F}, {0.9F, 0.9F, 0.9F}};
    smoke.diameter = {0.6F, 1.4F, 1.8F, 2};
    smoke.drag = 0.5F;
    smoke.wind = {-1.2, 0, 0};
    smoke.gravity = {0, 0.3, 0};
    addEffect(smoke, hearth + dvec3(0, 0.7, 0));
  }

  Model model_{.name = "pond"};
};

}  // namespace

Model pondDemo() { return PondBuilder().build(); }

}  // namespace kerare
