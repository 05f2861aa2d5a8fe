#include "core/convert.hpp"
#include "scene/painting.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

// The iris has a radius of 1 and lies at y = 0.
constexpr float apex = 0.45F;
constexpr float corneaRadius = (1 + apex * apex) / (2 * apex);
const vec3 corneaCenter(0, apex - corneaRadius, 0);

MeshData corneaMesh() {
  MeshData mesh = shapes::sphere(96);
  for (std::size_t i = 0; i < mesh.positions.size() / 3; ++i) {
    for (std::size_t k = 0; k < 3; ++k)
      mesh.positions[3 * i + k] = mesh.positions[3 * i + k] * corneaRadius + corneaCenter[static_cast<int>(k)];
    mesh.uv0[2 * i] = 0.5F + 0.25F * mesh.positions[3 * i];
    mesh.uv0[2 * i + 1] = 0.5F + 0.25F * mesh.positions[3 * i + 2];
  }
  return mesh;
}

TEST(Cornea, ShowsThePointOfTheIrisThatSnellsLawGives) {
  const auto coordinates = painting::paint({256, 256}, [](vec2 uv) { return vec4(uv, 0, 1); });
  for (const char* preset : {"draft", "reference"}) {
    for (const double scale : {1.0, 0.01}) {
      Scene scene = darkScene();
      add(scene, corneaMesh(),
          {.baseColor = {}, .emissive = {1, 1, 1}, .emissiveTexture = {coordinates}, .irisDepth = apex},
          {.scale = {scale, scale, scale}});
      for (const auto& [outwards, toEye] :
           {std::pair(vec3(0.5, 1, 0), vec3(0, 1, 0.001)), std::pair(vec3(0.1, 1, 0.3), vec3(1, 1, 0)),
            std::pair(vec3(-0.3, 1, -0.2), vec3(-1, 0.6, 1))}) {
        const vec3 point = corneaCenter + glm::normalize(outwards) * corneaRadius;
        const vec3 ray = glm::refract(-glm::normalize(toEye), glm::normalize(outwards), 1 / 1.336F);
        const vec3 onIris = point - ray * (point.y / ray.y);
        const Shot shot = shotOf(toVec3(dvec3(point + toEye * 4.0F) * scale), toVec3(dvec3(point) * scale), 9, 0.5);
        const vec4 seen = centerOf(renderer().still(scene, shot, rawSettings({}, preset)));
        EXPECT_NEAR(seen.r, srgbToLinear(0.5F + 0.25F * onIris.x), 0.006) << preset << scale;
        EXPECT_NEAR(seen.g, srgbToLinear(0.5F + 0.25F * onIris.z), 0.006) << preset << scale;
      }
    }
  }
}

}  // namespace
}  // namespace kerare::test
