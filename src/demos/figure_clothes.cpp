#include "demos/figure.hpp"
#include "scene/painting.hpp"

namespace kerare::figure {
namespace {

dvec3 positionOfVertex(const MeshData& mesh, std::size_t i) {
  return {mesh.positions[3 * i], mesh.positions[3 * i + 1], mesh.positions[3 * i + 2]};
}

/// Two ribs of stitches that lean together, from 0 to 1.
float heightOfStitches(vec2 uv) {
  const float rib = std::abs(glm::fract(2 * uv.x) - 0.5F) * 2;
  return std::sqrt(1 - rib * rib) * (0.75F + 0.25F * std::sin(2 * pi * (4 * uv.y + 1.2F * rib))) *
         (0.8F + 0.2F * glm::smoothstep(0.0F, 0.25F, rib));
}

float heightOfTwill(vec2 uv) {
  return 0.5F + 0.2F * std::sin(16 * pi * (uv.x + uv.y)) + 0.6F * (painting::noise(vec3(uv * 16.0F, 3), 3, 16) - 0.5F);
}

Material woven(const char* name, Color color, float (*heightAt)(vec2), float depth, std::array<float, 2> tiles) {
  return {
      .name = name,
      .baseColor = color,
      .roughness = 0.85F,
      .doubleSided = true,
      .detailColorTexture = {.bitmap = painting::paint({128, 128},
                                                       [&](vec2 uv) { return vec4(0.36F + 0.22F * heightAt(uv)); }),
                             .scale = tiles},
      .detailNormalTexture = {
          .bitmap = painting::paintNormals({128, 128}, [&](vec2 uv) { return depth * heightAt(uv); }), .scale = tiles}};
}

}  // namespace

// A Catmull-Rom spline.
dvec3 onTube(const std::vector<Ring>& rings, double angle, double down) {
  const auto last = static_cast<double>(rings.size() - 1);
  const double first = std::min(std::floor(down * last), last - 1);
  const auto at = [&](double index) {
    const Ring& ring = rings[static_cast<std::size_t>(std::clamp(first + index, 0.0, last))];
    return ring.center + dvec3(ring.radii.x * std::sin(angle), 0, ring.radii.y * std::cos(angle));
  };
  const double t = down * last - first;
  return at(0) +
         0.5 * t *
             (at(1) - at(-1) +
              t * (2.0 * at(-1) - 5.0 * at(0) + 4.0 * at(1) - at(2) + t * (3.0 * (at(0) - at(1)) + at(2) - at(-1))));
}

MeshData tubeMesh(const std::vector<Ring>& rings, uint sides) {
  return sheetMesh({sides, 3 * (rings.size() - 1)},
                   [&](dvec2 uv) { return onTube(rings, 2 * std::numbers::pi * glm::fract(uv.x), uv.y); });
}

MeshData skinnedMesh(MeshData mesh, std::array<std::uint16_t, 2> joints, const std::function<double(dvec3)>& share) {
  for (std::size_t i = 0; i < mesh.positions.size() / 3; ++i) {
    const auto second = static_cast<float>(share(positionOfVertex(mesh, i)));
    mesh.joints.insert(mesh.joints.end(), {joints[0], joints[1], 0, 0});
    mesh.weights.insert(mesh.weights.end(), {1 - second, second, 0, 0});
  }
  return mesh;
}

MeshData tintedMesh(MeshData mesh, const std::function<vec3(dvec3, dvec2)>& colorAt) {
  for (std::size_t i = 0; i < mesh.positions.size() / 3; ++i) {
    const vec3 color = colorAt(positionOfVertex(mesh, i), {mesh.uv0[2 * i], mesh.uv0[2 * i + 1]});
    mesh.colors.insert(mesh.colors.end(), {color.x, color.y, color.z, 1});
  }
  return mesh;
}

void appendMesh(MeshData& mesh, const MeshData& more) {
  for (const uint index : more.indices) mesh.indices.push_back(index + static_cast<uint>(mesh.positions.size() / 3));
  for (const auto values : {&MeshData::positions, &MeshData::normals, &MeshData::uv0, &MeshData::colors})
    (mesh.*values).insert((mesh.*values).end(), (more.*values).begin(), (more.*values).end());
}

const std::vector<Ring>& torso() {
  static const std::vector<Ring> rings{{{0, -0.162, -0.018}, {0.05, 0.052}}, {{0, -0.176, -0.018}, {0.08, 0.064}},
                                       {{0, -0.194, -0.017}, {0.13, 0.075}}, {{0, -0.217, -0.015}, {0.168, 0.084}},
                                       {{0, -0.255, -0.01}, {0.178, 0.095}}, {{0, -0.315, 0}, {0.163, 0.11}},
                                       {{0, -0.38, 0}, {0.148, 0.102}},      {{0, -0.46, -0.005}, {0.128, 0.086}},
                                       {{0, -0.545, -0.008}, {0.114, 0.08}}, {{0, -0.6, -0.008}, {0.118, 0.083}}};
  return rings;
}

MeshData sweaterMesh(double down) {
  constexpr double fullCircle = 2 * std::numbers::pi;
  MeshData mesh = sheetMesh(
      {48, 24}, [&](dvec2 uv) { return onTube(torso(), fullCircle * (glm::fract(uv.x) + 0.5), uv.y * down); });
  const std::vector<Ring> roll{{{0, -0.118, -0.018}, {0.042, 0.043}}, {{0, -0.113, -0.018}, {0.05, 0.052}},
                               {{0, -0.125, -0.018}, {0.055, 0.058}}, {{0, -0.145, -0.018}, {0.055, 0.058}},
                               {{0, -0.163, -0.018}, {0.06, 0.062}},  {{0, -0.168, -0.018}, {0.05, 0.052}}};
  MeshData neck = sheetMesh({48, 15}, [&](dvec2 uv) {
    const dvec3 at = onTube(roll, fullCircle * (glm::fract(uv.x) + 0.5), uv.y);
    // Lower under the chin.
    return at - dvec3(0, 0.25 * (at.z + 0.018) * (1 - 0.6 * uv.y), 0);
  });
  for (std::size_t i = 0; i < neck.uv0.size(); ++i) neck.uv0[i] *= i % 2 == 0 ? 0.5F : 0.2F;
  appendMesh(mesh, neck);
  return skinnedMesh(std::move(mesh), {chestJoint, headJoint},
                     [](dvec3 at) { return 0.3 * glm::smoothstep(-0.16, -0.1, at.y); });
}

Material knit(Color color) { return woven("sweater", color, heightOfStitches, 0.12F, {72, 30}); }

Material wool(Color color) { return woven("wool", color, heightOfTwill, 0.012F, {40, 16}); }

}  // namespace kerare::figure
