#include "demos/demo_particles.hpp"

#include "core/parallel.hpp"
#include "demos/workshop.hpp"
#include "scene/geometry.hpp"
#include "scene/painting.hpp"
#include "scene/plant.hpp"

namespace kerare {
namespace {

constexpr int puffFrames = 3;  // along a side of the flipbook
constexpr ivec3 puffVoxels(64, 64, 24);
constexpr float puffGrowth = 1.07F;  // from one frame to the next

struct PuffTexel {
  vec3 positive{0}, negative{0};
  float alpha = 0;
};

/// For each unit of length. The point is from -1 to 1, with Y up and Z away from the eye.
float puffDensity(vec3 point, int frame) {
  const auto age = static_cast<float>(frame);
  const vec3 atBirth = point * std::pow(puffGrowth, puffFrames * puffFrames - 1 - age);
  if (glm::length(point) > 1 || glm::length(atBirth) > 1) return 0;
  const float billow = painting::noise(atBirth * 3.2F + vec3(7, 7, 7 + 0.06F * age), 3);
  const float body = 0.62F - glm::length(atBirth) + (billow - 0.5F) * (1.3F + 0.06F * age);
  return (4.5F - 0.35F * age) * glm::smoothstep(0.0F, 0.3F, body) * glm::smoothstep(1.0F, 0.8F, glm::length(atBirth));
}

/// Scatters a light from each side once, and lets some more through for all later scattering.
std::vector<PuffTexel> bakePuff(int frame) {
  const ivec3 strides(1, puffVoxels.x, puffVoxels.x * puffVoxels.y);
  const vec3 step = 2.0F / vec3(puffVoxels);
  const auto count = static_cast<std::size_t>(strides.z) * static_cast<std::size_t>(puffVoxels.z);
  const auto voxelOf = [&](std::size_t i) { return static_cast<int>(i) / strides % puffVoxels; };
  std::vector<float> densities(count);
  std::vector<vec3> before(count, vec3(0));  // the optical depth from the low end of each axis
  for (std::size_t i = 0; i < count; ++i) {
    densities[i] = puffDensity((vec3(voxelOf(i)) + 0.5F) * step - 1.0F, frame);
    for (int axis = 0; axis < 3; ++axis) {
      const std::size_t previous = i - static_cast<std::size_t>(strides[axis]);
      if (voxelOf(i)[axis] > 0) before[i][axis] = before[previous][axis] + densities[previous] * step[axis];
    }
  }
  std::vector<PuffTexel> texels(static_cast<std::size_t>(strides.z));
  for (std::size_t i = 0; i < count; ++i) {
    const ivec3 toEnd = (puffVoxels - 1 - voxelOf(i)) * strides;
    const auto wholeAlong = [&](int axis) { return before[i + static_cast<std::size_t>(toEnd[axis])][axis]; };
    const vec3 after = vec3(wholeAlong(0), wholeAlong(1), wholeAlong(2)) - before[i];
    const auto passed = [](vec3 depth) { return 0.75F * glm::exp(-depth) + 0.25F * glm::exp(-0.2F * depth); };
    const float shown = std::exp(-before[i].z) * -std::expm1(-densities[i] * step.z);
    PuffTexel& texel = texels[i % texels.size()];
    texel = {texel.positive + passed(after) * shown, texel.negative + passed(before[i]) * shown, texel.alpha + shown};
  }
  return texels;
}

struct PuffMaps {
  std::shared_ptr<const Bitmap> positive, negative, motion;
};

PuffMaps bakePuffMaps() {
  std::vector<std::vector<PuffTexel>> frames(std::size_t{puffFrames} * puffFrames);
  parallelFor(frames.size(), [&](std::size_t frame) { frames[frame] = bakePuff(static_cast<int>(frame)); });
  const auto paintSides = [&](vec3 PuffTexel::* sides) {
    return painting::paint(uvec2(puffVoxels.x * puffFrames), [&](vec2 uv) {
      const uvec2 at = uv * float{puffVoxels.x * puffFrames};
      const uint side = puffVoxels.x;
      const PuffTexel& texel =
          frames[at.y / side * puffFrames + at.x / side][(side - 1 - at.y % side) * side + at.x % side];
      return vec4(texel.alpha > 1e-4F ? texel.*sides / texel.alpha : vec3(1), texel.alpha);
    });
  };
  // It swells about its middle.
  const auto motion =
      painting::paint(uvec2(32 * puffFrames), [](vec2 uv) { return vec4(glm::fract(uv * float{puffFrames}), 0, 1); });
  return {paintSides(&PuffTexel::positive), paintSides(&PuffTexel::negative), motion};
}

std::shared_ptr<const Plant> dryLeaf() {
  const auto partOf = [](MeshData mesh, const Material& material) {
    return Plant::Part{finishGeometry(makeGeometry(std::move(mesh)), nullptr), material};
  };
  const MeshData blade = sheetMesh({4, 6}, [](dvec2 uv) {
    const double across = (uv.x - 0.5) * (0.03 + 0.72 * std::sin(std::numbers::pi * std::pow(uv.y, 0.75)));
    return dvec3(across, 0.8 * across * across + 0.3 * (uv.y - 0.5) * (uv.y - 0.5), uv.y - 0.5);
  });
  const auto veins = painting::paint(uvec2(64), [](vec2 uv) {
    const float side = std::abs(uv.x - 0.5F);
    const float vein = std::min(side * 3, std::abs(glm::fract(5 * uv.y - 2 * side) - 0.5F));
    return vec4(glm::mix(vec3(0.45, 0.25, 0.1), vec3(0.9, 0.5 + 0.4 * side, 0.12), glm::smoothstep(0.02F, 0.1F, vein)),
                1);
  });
  const MeshData stalk = sheetMesh(
      {1, 2}, [](dvec2 uv) { return dvec3(0.03 * (uv.x - 0.5), 0.075 + 0.08 * (1 - uv.y), 0.3 * uv.y - 0.78); });
  Plant leaf{{partOf(blade, {.name = "leaf", .doubleSided = true, .baseColorTexture = {veins}, .translucency = 0.4F}),
              partOf(stalk, {.name = "stalk", .baseColor = {0.1F, 0.04F, 0.015F}, .doubleSided = true})}};
  for (const Plant::Part& part : leaf.parts) leaf.bounds.add(part.geometry->bounds);
  return std::make_shared<const Plant>(std::move(leaf));
}

}  // namespace

ParticleEmitter withBakedPuffs(ParticleEmitter emitter) {
  static const PuffMaps maps = bakePuffMaps();
  emitter.texture = nullptr;
  emitter.rightTopBackTexture = maps.positive;
  emitter.leftBottomFrontTexture = maps.negative;
  emitter.motionTexture = maps.motion;
  emitter.motionStrength = (puffGrowth - 1) / 2;
  emitter.columns = emitter.rows = puffFrames;
  return emitter;
}

ParticleEmitter blownLeaves(const Vec3& size, double rate) {
  return {.shape = ParticleEmitter::Shape::Box,
          .size = size,
          .rate = rate,
          .life = {5, 6},
          .speed = {},
          .gravity = {0, -9.81, 0},
          .drag = 10,
          .turbulence = 0.3F,
          .turbulenceSize = 0.6F,
          .collision = ParticleEmitter::Collision::Field,
          .bounce = 0,
          .friction = 0.6F,
          .diameter = {0, 0.13F, 0.13F, 0.13F, 0.13F, 0.13F, 0.13F, 0.13F, 0.13F, 0.13F, 0.13F, 0},
          .form = ParticleEmitter::Form::Mesh,
          .variation = 0.3F,
          .spin = 400,
          .model = dryLeaf()};
}

ParticleEmitter risingHaze() {
  ParticleEmitter haze = ParticleEmitter::preset("haze");
  haze.flowTexture =
      painting::paint(uvec2(16), [](vec2 uv) { return vec4(0.5F + 0.6F * (uv.x - 0.5F) * (1 - uv.y), 0.05F, 0, 1); });
  return haze;
}

}  // namespace kerare
