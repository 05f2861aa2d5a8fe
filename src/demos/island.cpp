#include "demos/island.hpp"

#include "core/convert.hpp"
#include "core/parallel.hpp"
#include "scene/erosion.hpp"
#include "scene/ground.hpp"
#include "scene/noise.hpp"
#include "scene/painted.hpp"
#include "scene/plant.hpp"

namespace kerare {
namespace {

constexpr float islandSide = 4000;
constexpr uint islandSamples = 1025;

/// In metres, at a place from 0 to 1.
float islandHeight(vec2 uv) {
  const vec2 at = (uv - 0.5F) * 2.0F;
  const float radius = glm::length(at);
  const float inland = 0.84F - radius + 0.3F * tiledNoise(uv, uvec2(8), 5, 21) * glm::smoothstep(1.05F, 0.8F, radius);
  if (inland < 0) return -80 * glm::smoothstep(0.0F, 0.16F, -inland) + 50 * std::max(inland, -0.1F);
  const vec2 bent = at + 0.06F * vec2(tiledNoise(uv, uvec2(8), 2, 22), tiledNoise(uv, uvec2(8), 2, 23));
  float ridges = 0;
  float weight = 0.6F;
  vec2 place = bent * 3.1F + 11.0F;
  for (uint octave = 0; octave < 7; ++octave) {
    const float crest = 1 - std::abs(valueNoise(place, 24 + octave).x);
    ridges += weight * crest * crest;
    weight *= 0.34F + 0.2F * crest;
    place = vec2(1.7F * place.x - 1.2F * place.y, 1.2F * place.x + 1.7F * place.y);
  }
  const float mountain = glm::smoothstep(0.72F, 0.0F, glm::distance(bent * vec2(0.8F, 1.1F), vec2(0.08F, -0.2F)));
  const float hills = wornHills(bent * 6.0F + 30.0F, 7, 25);
  return 4 * (1 - std::exp(-inland * 22)) + 170 * hills * hills * glm::smoothstep(0.0F, 0.22F, inland) +
         30 * inland * inland +
         mountain * (90 + 400 * ridges * std::sqrt(mountain)) * glm::smoothstep(0.0F, 0.3F, inland);
}

std::shared_ptr<const HeightMap> islandHeights() {
  HeightMap map{islandSamples, islandSamples, std::vector<float>(std::size_t{islandSamples} * islandSamples)};
  parallelFor(islandSamples, [&](std::size_t y) {
    for (std::size_t x = 0; x < islandSamples; ++x)
      map.values[y * islandSamples + x] = islandHeight(vec2(x, y) / (islandSamples - 1.0F));
  });
  erode(map, islandSide / (islandSamples - 1), 350000);
  return std::make_shared<const HeightMap>(std::move(map));
}

float woodland(vec2 uv) { return glm::smoothstep(-0.16F, -0.02F, tiledNoise(uv, uvec2(16), 5, 31, 0.6F)); }

std::shared_ptr<const Bitmap> islandMask(const std::function<float(vec2)>& share) {
  return paintBitmap(512, [&](vec2 uv) { return vec3(share(uv)); });
}

std::vector<Layer> islandLayers(const std::shared_ptr<const Bitmap>& woods) {
  Layer meadow = paintLayer(512, 24, [](vec2 uv) {
    const float tufts = tiledNoise(uv, uvec2(32), 4, 41, 0.95F);
    const vec3 color =
        glm::mix(vec3(0.06F, 0.095F, 0.03F), vec3(0.11F, 0.125F, 0.045F), 0.5F + tiledNoise(uv, uvec2(8), 3, 42, 0.7F));
    return vec4(color * (1 + 0.42F * tufts), 0.0013F * tufts);
  });
  const Layer dry{.baseColor = {0.17F, 0.155F, 0.07F}, .amount = 0.6F, .maskTexture = islandMask([](vec2 uv) {
                                                                         return 0.2F + 1.1F * tiledNoise(uv, uvec2(16),
                                                                                                         5, 43, 0.85F);
                                                                       })};
  Layer litter = paintLayer(512, 3, [](vec2 uv) {
    const float leaves = glm::smoothstep(0.05F, 0.2F, tiledNoise(uv, uvec2(64), 2, 46));
    const float mossy = glm::smoothstep(-0.2F, 0.2F, tiledNoise(uv, uvec2(4), 6, 47, 0.75F));
    const vec3 soil = glm::mix(vec3(0.05F, 0.04F, 0.026F), vec3(0.13F, 0.09F, 0.045F),
                               leaves * (0.6F + tiledNoise(uv, uvec2(32), 1, 48)));
    const float grain = tiledNoise(uv, uvec2(64), 3, 49, 0.9F);
    return vec4(glm::mix(soil, vec3(0.05F, 0.075F, 0.026F), 0.8F * mossy) * (1 + 0.4F * grain),
                0.002F * (leaves + grain) + 0.004F * mossy);
  });
  litter.maskTexture = woods;
  litter.heights = {6, 260};
  litter.heightBlend = 6;
  Layer sand = paintLayer(512, 2.5F, [](vec2 uv) {
    const float ripples = std::sin(2 * pi * (10 * uv.x + 3 * uv.y + 2.2F * tiledNoise(uv, uvec2(4), 2, 44)));
    const float grain = tiledNoise(uv, uvec2(16), 5, 45, 1.1F);
    return vec4(vec3(0.36F, 0.295F, 0.2F) * (1 + 0.12F * grain), 0.0022F * ripples + 0.0008F * grain);
  });
  sand.heights[1] = 2;
  const Layer wet{.baseColor = {0.22F, 0.18F, 0.12F},
                  .roughness = 0.35F,
                  .amount = 0.8F,
                  .heights = {-0.5F, 0.4F},
                  .heightBlend = 0.35F};
  const Layer weed{.baseColor = {0.04F, 0.06F, 0.04F}, .heights = {-1e9F, -16}, .heightBlend = 20};
  Layer cliffs = rockLayer(38);
  Layer summit = cliffs;
  cliffs.slopes[0] = 40;
  cliffs.heights[0] = 2;
  summit.heights[0] = 380;
  summit.heightBlend = 130;
  return {meadow, dry, litter, sand, wet, weed, summit, cliffs};
}

std::vector<Vegetation> islandVegetation(const std::shared_ptr<const Bitmap>& woods) {
  const auto plant = [](const char* name) { return std::make_shared<const Plant>(makeDemoPlant(name)); };
  const auto patchy = [](uint seed, float bias) {
    return islandMask([=](vec2 uv) {
      return 0.012F + woodland(uv) * glm::smoothstep(-0.15F, 0.15F, bias * tiledNoise(uv, uvec2(8), 4, seed) + 0.03F);
    });
  };
  const auto open = paintBitmap(512, [&](vec2 uv) {
    const uvec2 texel = uv * 512.0F;
    return vec3(1 - 0.5F * static_cast<float>(woods->rgba[std::size_t{4} * (texel.y * 512 + texel.x)]) / 255);
  });
  return {{.plant = plant("oak"),
           .density = 0.02F,
           .maskTexture = patchy(51, 1),
           .heights = {3.6F, 230},
           .scales = {0.65F, 1.25F},
           .variation = 0.5F},
          {.plant = plant("pine"),
           .density = 0.03F,
           .maskTexture = patchy(51, -1),
           .heights = {7, 330},
           .slopes = {0, 38},
           .scales = {0.55F, 1.2F}},
          {.plant = plant("grass"),
           .density = 20,
           .maskTexture = open,
           .heights = {2.2F, 330},
           .scales = {0.6F, 1.3F},
           .variation = 0.3F,
           .distance = 70,
           .bending = 0.6F,
           .castsShadows = false},
          {.plant = plant("bush"),
           .density = 0.012F,
           .maskTexture = islandMask([](vec2 uv) { return 0.05F + 2.5F * tiledNoise(uv, uvec2(64), 3, 52); }),
           .heights = {2.8F, 400},
           .slopes = {0, 44},
           .scales = {0.5F, 1.6F},
           .distance = 900},
          {.plant = plant("rock"),
           .density = 0.0012F,
           .heights = {-2, 1e9F},
           .slopes = {0, 40},
           .scales = {0.25F, 1.7F},
           .variation = 0,
           .distance = 700,
           .bending = 0}};
}

void addIslandCamera(Model& model, const char* name, dvec3 eye, dvec3 target, double fov) {
  Model::Node& node = model.nodes.emplace_back();
  node.name = name;
  node.local = translation(eye) * dmat4(lookAlong(target - eye));
  node.lens = Camera{.fov = fov};
  node.lens->name = name;
  node.framesScene = model.nodes.size() == 1;
}

}  // namespace

Model islandDemo() {
  const auto woods = islandMask(woodland);
  const Terrain terrain{.heightMap = islandHeights(),
                        .size = {islandSide, 1, islandSide},
                        .material = {.name = "island", .layers = islandLayers(woods)}};
  Model model{.name = "island"};
  model.environment = Environment{.sky = Sky{.hour = 13,
                                             .haze = 7,
                                             .clouds = 0.25F,
                                             .moon = 1,
                                             .moonAge = 11,
                                             .stars = 1,
                                             .cumulus = 0.22F,
                                             .cloudWind = {7, 0, -7}}};
  model.outdoors = std::make_shared<const Outdoors>(
      Outdoors{terrain, islandVegetation(woods), {Water{.waveHeight = 0.6F, .waveLength = 18}}, {4, 0, -4}});
  const Ground ground(terrain);
  const auto standing = [&](float x, float z) {
    const vec3 point = ground.point(ivec2((vec2(x, z) - ground.corner) / ground.spacing));
    return dvec3(point.x, std::max(point.y, 0.0F) + 1.8F, point.z);
  };
  addIslandCamera(model, "air", {1650, 480, 2350}, {100, 0, 450}, 45);
  addIslandCamera(model, "shore", standing(-968, 1180), {-2000, 20, 1130}, 55);
  addIslandCamera(model, "wood", standing(300, 1650), {0, 100, 0}, 55);
  addIslandCamera(model, "meadow", standing(600, 1000), {0, 200, 0}, 55);
  return model;
}

}  // namespace kerare
