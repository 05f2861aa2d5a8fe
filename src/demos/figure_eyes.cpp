#include <utility>

#include "demos/figure.hpp"
#include "scene/painting.hpp"

namespace kerare::figure {
namespace {

constexpr double limbus = 0.0059;  // the iris's radius
constexpr float irisInTexture = 0.22F, chamberDepth = 0.45F;

vec4 paintEye(vec2 uv) {
  const vec2 at = (uv - 0.5F) / irisInTexture;
  const float across = glm::length(at);
  const float turn = std::atan2(at.y, at.x) / (2 * pi) + 0.5F;
  const float fibres = painting::noise({turn * 72, across * 2.5F, 0}, 3, 72);
  const float collar = 0.55F + 0.14F * (painting::noise({turn * 16, 0, 5}, 2, 16) - 0.5F);
  vec3 iris = glm::mix(vec3(0.45, 0.35, 0.2), vec3(0.33, 0.42, 0.39), glm::smoothstep(-0.1F, 0.1F, across - collar));
  iris *= (0.45F + 1.1F * fibres) * (1 - 0.7F * glm::smoothstep(0.8F, 1.0F, across)) *
          glm::smoothstep(0.36F, 0.41F, across);
  const float veins =
      glm::smoothstep(0.03F, 0.0F, std::abs(painting::noise({turn * 20, across * 1.5F, 9}, 3, 20) - 0.5F));
  const vec3 white = glm::mix(vec3(0.88, 0.86, 0.84), vec3(0.82, 0.55, 0.52),
                              glm::smoothstep(1.2F, 2.3F, across) * (0.55F + 0.45F * veins));
  // The upper lid and its lashes shade it more finely than a shadow map can.
  return {glm::mix(iris, white, glm::smoothstep(0.97F, 1.08F, across)) *
              (1 - 0.4F * glm::smoothstep(0.2F, 0.9F, -at.y + 0.15F * at.x * at.x)),
          1};
}

}  // namespace

MeshData eyeMesh() {
  const double depth = double{chamberDepth} * limbus;
  const double cornea = (limbus * limbus + depth * depth) / (2 * depth);
  const double apex = std::sqrt(eyeRadius * eyeRadius - limbus * limbus) + depth;
  std::vector<dvec2> outline;
  for (int i = 0; i < 12; ++i) {
    const double across = limbus * i / 12;
    outline.emplace_back(across, apex - cornea + std::sqrt(cornea * cornea - across * across));
  }
  for (int i = 0; i <= 12; ++i) {
    const double angle = glm::mix(std::asin(limbus / eyeRadius), 2.0, i / 12.0);
    outline.emplace_back(eyeRadius * std::sin(angle), eyeRadius * std::cos(angle));
  }
  MeshData mesh = turnedMesh(outline, 40);
  for (std::size_t i = 0; i < mesh.positions.size() / 3; ++i) {
    // From +Y to +Z.
    for (float* values : {&mesh.positions[3 * i], &mesh.normals[3 * i]})
      values[1] = -std::exchange(values[2], values[1]);
    mesh.uv0[2 * i] = 0.5F + mesh.positions[3 * i] * irisInTexture / static_cast<float>(limbus);
    mesh.uv0[2 * i + 1] = 0.5F - mesh.positions[3 * i + 1] * irisInTexture / static_cast<float>(limbus);
  }
  return mesh;
}

Material eye() {
  return {.name = "eyeball",
          .roughness = 0.9F,
          .baseColorTexture = {painting::paint({384, 384}, paintEye)},
          .clearcoat = 1,
          .clearcoatRoughness = 0.06F,
          .irisDepth = chamberDepth,
          .irisRadius = irisInTexture};
}

MeshData wetLines() {
  MeshData both;
  for (const double side : {-1.0, 1.0}) {
    appendMesh(both, sheetMesh({24, 6}, [side](dvec2 uv) {
                 const double along = side * (2 * uv.x - 1) * 0.98;
                 // It swells into the pink corner by the nose.
                 const double radius = 0.0005 + 0.0008 * glm::smoothstep(-0.75, -0.98, along);
                 const dvec3 center = onLid(along, false, eyeRadius + 0.0005) + dvec3(0, 0.0001, 0);
                 const double angle = 1.3 * std::numbers::pi * (uv.y - 0.15);
                 return (center +
                         radius * (dvec3(0, std::cos(angle), 0) + glm::normalize(center - leftEye) * std::sin(angle))) *
                        dvec3(side, 1, 1);
               }));
  }
  return both;
}

Material tears() { return {.name = "wet line", .baseColor = {0.55F, 0.27F, 0.25F}, .roughness = 0.16F}; }

}  // namespace kerare::figure
