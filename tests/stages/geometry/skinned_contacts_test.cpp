#include <gmock/gmock.h>

#include "support/gltf_builder.hpp"
#include "support/lacking.hpp"
#include "support/skins.hpp"
#include "world/simulated_points.hpp"

namespace kerare::test {
namespace {

constexpr Quat quarterAboutZ{0, 0, std::numbers::sqrt2 / 2, std::numbers::sqrt2 / 2};

std::vector<vec3> clothPointsOf(const Content& content) {
  const Instance& cloth = content.instances[content.cloths[0].instance];
  std::vector<vec3> points = cloth.pose->positions;
  for (vec3& point : points) point = cloth.worldFromObject * dvec4(point, 1);
  return points;
}

float nearestOf(const std::vector<vec3>& points, vec3 to) {
  float nearest = 1e9F;
  for (const vec3& point : points) nearest = std::min(nearest, glm::distance(point, to));
  return nearest;
}

TEST(Scalps, CarryTheirGuidesWhichHangFromThem) {
  Scene scene;
  const Skinned head = addSkinned(scene, shapes::sphere(16), 0.1F);
  Hair hair = strandBetween({0, 0.1, 0}, {0, 0.4, 0}, 16, 0.001F);
  hair.followsSkin = true;
  hair.stiffness = hair.hold = 0;
  scene.addHair(hair, {}, head.object);
  moveOver(scene, head.joint, 0.5, {}, {{1, 0, 0}, quarterAboutZ});
  const Content content = stagedAt(scene, 3);
  const std::vector<vec3>& points = content.hairs[0].guides->onHost;
  EXPECT_TRUE(isNear(points.front(), {0.9, 0, 0}, 1e-4));
  EXPECT_TRUE(isNear(points.back(), {0.9, -0.3, 0}, 0.01));
  for (const vec3& point : points) EXPECT_EQ(content.hairs[0].bounds.distanceTo(point), 0);
  // The scene knows no simulation, and has the strand as it is styled.
  EXPECT_NEAR(scene.bounds().low.x, 0.6, 1e-4);
}

TEST(Scalps, BendAndMorphTheStrandsThatAreDrawnWithTheirVelocity) {
  for (const unsigned guides : {0U, 1U}) {
    // Pixels are 1 cm wide. The strand lies along +X, 10 cm above a small patch of skin.
    Scene scene = darkScene();
    MeshData patch = shapes::plane();
    patch.targets = {{.positions = {0.1F, 0, 0, 0.1F, 0, 0, 0.1F, 0, 0, 0.1F, 0, 0}}};
    const Skinned skin = addSkinned(scene, patch, 0.01F);
    Hair hair = strandBetween({0, 0.1, 0}, {2, 0.1, 0}, 4, 0.008F);
    hair.followsSkin = true;
    hair.guides = guides;
    hair.air.gravity = {};
    scene.addHair(hair, {}, skin.object);
    // A quarter turn about Y takes +X to -Z, which is up in the picture.
    scene.setTransform(skin.joint, {{-0.1, 0, 0}, {0, std::numbers::sqrt2 / 2, 0, std::numbers::sqrt2 / 2}});
    const Scene earlier = scene;
    scene.setMorphWeights(skin.object, {0.5F});
    const Shot shot = shotFromAbove(0.65);
    for (Renderer* by : {&renderer(), &gpuRenderer()}) {
      const DataLayers data = by->dataLayers(scene, shot, earlier, shot.camera);
      for (const std::size_t row : {14UL, 20UL, 24UL}) EXPECT_NE(data.id[row * 65 + 22], 0U) << guides << ' ' << row;
      EXPECT_EQ(data.id[30 * 65 + 22], 0U);
      EXPECT_EQ(data.id[32 * 65 + 40], 0U);
      EXPECT_NEAR(data.velocity[2UL * (20 * 65 + 22) + 1], -5, 0.05) << guides;
    }
  }
}

TEST(Scalps, OfACopyAreItsOwnAndMayBeRemoved) {
  Scene scene;
  const NodeId figure = scene.addGroup();
  const Skinned head = addSkinned(scene, shapes::sphere(16), 0.1F);
  scene.setName(head.joint, "neck");
  for (const NodeId part : {head.object, head.joint}) scene.setParent(part, figure);
  Hair hair = strandBetween({0, 0.1, 0}, {0, 0.2, 0}, 4, 0.001F);
  hair.followsSkin = true;
  scene.addHair(hair, {}, figure);
  scene.setTransform(*scene.findNode("neck", scene.duplicate(figure)), {{0, 0, 2}});
  scene.remove(head.object);
  const Content content = stagedAt(scene, 0);
  EXPECT_TRUE(isNear(content.hairs[0].guides->onHost[0], {0, 0.1, 0}, 1e-4));
  EXPECT_TRUE(isNear(content.hairs[1].guides->onHost[0], {0, 0.1, 2}, 1e-4));

  const std::size_t nodes = scene.statistics().nodes;
  EXPECT_THAT(errorOf([&] { scene.addHair(hair, {}, figure); }), testing::HasSubstr("needs a mesh"));
  EXPECT_EQ(scene.statistics().nodes, nodes);
}

TEST(Bodies, PushAStrandAsideWithNoCollider) {
  for (const bool collides : {false, true}) {
    Scene scene;
    Hair hair = strandBetween({0, 0, 0}, {0, -0.3, 0}, 16, 0.001F);
    hair.stiffness = hair.hold = 0;
    hair.collidesWithBodies = collides;
    scene.addHair(hair);
    moveOver(scene, addSkinned(scene, shapes::sphere(48), 0.08F).joint, 0.5, {{-0.5, -0.15, 0}}, {{-0.02, -0.15, 0}});
    for (const double time : {0.45, 0.5, 1.5}) {
      const vec3 center(-0.5 + 0.48 * std::min(time / 0.5, 1.0), -0.15, 0);
      const float nearest = nearestOf(stagedAt(scene, time).hairs[0].guides->onHost, center);
      if (collides) {
        EXPECT_GT(nearest, 0.079) << time;
      }
      EXPECT_LT(nearest, collides ? 0.09 : 0.075) << time;
    }
  }
}

TEST(Bodies, LiftAClothThatLiesOnThem) {
  Scene scene;
  scene.setCloth(add(scene, shapes::plane(20), {}, {{0, 0.35, 0}, {}, {0.5, 0.5, 0.5}}),
                 {.thickness = 0.01F, .collidesWithScene = false, .collidesWithBodies = true});
  moveOver(scene, addSkinned(scene, shapes::sphere(128), 0.3F).joint, 1, {}, {{0, 0.5, 0}});
  for (const double time : {0.5, 1.0, 2.0})
    EXPECT_NEAR(nearestOf(clothPointsOf(stagedAt(scene, time)), vec3(0, 0.5 * std::min(time, 1.0), 0)), 0.31, 0.003)
        << time;
}

/// A strip 20 cm wide with squares of 2 cm. It lies along X for 40 cm, turns, and comes back 6 cm higher.
MeshData foldedStrip() {
  MeshData strip;
  for (uint along = 0; along < 44; ++along) {
    const auto step = static_cast<float>(along);
    const vec2 at = 0.02F * vec2(std::min({step, 20.0F, 43 - step}), std::clamp(step - 20, 0.0F, 3.0F));
    for (uint across = 0; across <= 10; ++across) {
      // The upper layer's vertices lie over the lower one's holes.
      const float shift = at.y / 6;
      strip.positions.insert(strip.positions.end(), {at.x + shift, at.y, 0.02F * static_cast<float>(across) + shift});
      const uint i = along * 11 + across;
      if (along > 0 && across > 0) strip.indices.insert(strip.indices.end(), {i - 12, i - 11, i, i - 12, i, i - 1});
    }
  }
  return strip;
}

TEST(SelfCollision, KeepsALayerOnTheOneUnderIt) {
  for (const bool collides : {false, true}) {
    Scene scene;
    // The lower layer is not pinned: it lies on a wide ball, whose top is level to within 1 mm.
    scene.addCollider({.radius = 50}, {{0.2, -50.005, 0.1}});
    scene.setCloth(add(scene, foldedStrip()), {.collidesWithScene = false, .collidesWithItself = collides});
    const Content content = stagedAt(scene, 1);
    const std::vector<vec3> points = clothPointsOf(content);
    const std::vector<vec3>& rest = content.instances[0].geometry->positions;
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (rest[i].x > 0.2F || rest[i].x < 0.04F || std::abs(rest[i].z - 0.1F) > 0.06F) continue;
      // Balls 2.05 cm wide rest from 1.5 cm high, in a hole, to their whole width.
      EXPECT_NEAR(points[i].y, collides && rest[i].y > 0 ? 0.0175 : 0, 0.004) << collides << ' ' << i;
    }
    EXPECT_LT(glm::distance(points.back(), clothPointsOf(stagedAt(scene, 1.2, true)).back()), 0.002);
  }
}

/// How often an edge goes through a triangle, by trying every two triangles that lie within 2 cm along X.
std::size_t crossingsOf(const std::vector<uint>& indices, const std::vector<vec3>& points) {
  std::vector<mat3> triangles;
  for (std::size_t i = 0; i < indices.size(); i += 3)
    triangles.emplace_back(points[indices[i]], points[indices[i + 1]], points[indices[i + 2]]);
  std::ranges::sort(triangles, {}, [](const mat3& corners) { return corners[0].x; });
  std::size_t crossings = 0;
  const auto pierce = [&](const mat3& a, const mat3& b) {
    for (int k = 0; k < 3; ++k) {
      const vec3 at = glm::inverse(mat3(b[1] - b[0], b[2] - b[0], a[k] - a[(k + 1) % 3])) * (a[k] - b[0]);
      crossings += at.x > 0.01F && at.y > 0.01F && at.x + at.y < 0.99F && at.z > 0.01F && at.z < 0.99F ? 1U : 0U;
    }
  };
  for (auto a = triangles.begin(); a != triangles.end(); ++a) {
    for (auto b = a + 1; b != triangles.end() && (*b)[0].x < (*a)[0].x + 0.02F; ++b) {
      if (std::abs((*a)[0].z - (*b)[0].z) > 0.02F || std::abs((*a)[0].y - (*b)[0].y) > 0.02F) continue;
      pierce(*a, *b);
      pierce(*b, *a);
    }
  }
  return crossings;
}

TEST(SelfCollision, SparesACrumplingSheetNearlyAllItsCrossings) {
  // It stands on its edge, 20 cm wide and 80 high with squares of 1 cm, and a little askew.
  const auto crossings = [](bool collides) {
    MeshData sheet;
    for (uint i = 0; i < 21 * 81; ++i) {
      const vec2 at = 0.01F * vec2(uvec2(i % 21, i / 21));
      sheet.positions.insert(sheet.positions.end(), {at.x, 0.01F + at.y, 0.02F * std::sin(9 * at.x + 12 * at.y)});
      if (i % 21 > 0 && i > 21) sheet.indices.insert(sheet.indices.end(), {i - 22, i - 21, i, i - 22, i, i - 1});
    }
    Scene scene;
    scene.addCollider({.radius = 30}, {{0, -30, 0}});
    scene.setCloth(add(scene, sheet), {.collidesWithScene = false, .collidesWithItself = collides});
    const Content content = stagedAt(scene, 0.3);
    return crossingsOf(content.instances[0].geometry->indices, clothPointsOf(content));
  };
  // Its top arrives at 4 m/s, which is more than an edge from one search to the next.
  const std::size_t unhindered = crossings(false);
  EXPECT_GT(unhindered, 1000U);
  EXPECT_LT(crossings(true), unhindered / 100);
}

TEST(Contacts, AreTheSameAtAnyFrameRate) {
  const auto after = [](int frames) {
    Scene scene;
    const Skinned head = addSkinned(scene, shapes::sphere(16), 0.15F);
    moveOver(scene, head.joint, 0.5, {}, {{0.1, 0.1, 0}, quarterAboutZ});
    scene.addHair({.strands = scene.growStrands(head.object, {.count = 20, .length = 0.2F}),
                   .followsSkin = true,
                   .collidesWithBodies = true},
                  {}, head.object);
    scene.setCloth(add(scene, shapes::plane(12), {}, {{0, 0.2, 0}, {}, {0.4, 0.4, 0.4}}),
                   {.pins = {{{-0.1, -1, -0.1}, {0.1, 1, 0.1}}},
                    .collidesWithScene = false,
                    .collidesWithBodies = true,
                    .collidesWithItself = true});
    Content content;
    for (int frame = 1; frame <= frames; ++frame) content = stagedAt(scene, 0.7 * frame / frames, frame > 1);
    return std::pair(content.hairs[0].guides->onHost, clothPointsOf(content));
  };
  EXPECT_EQ(after(17), after(1));
}

TEST(LargeCloth, FallsAsOneUpToItsLimit) {
  Scene scene;
  EXPECT_THAT(errorOf([&] { scene.setCloth(add(scene, shapes::plane(404)), {}); }),
              testing::HasSubstr("163840 vertices, and this mesh has 164025"));
  scene = Scene();
  scene.setCloth(add(scene, shapes::plane(403)),
                 {.weight = 1e6F, .collidesWithScene = false, .collidesWithItself = true});
  scene.setTime(2.0 / 60);
  const Content content =
      Staged(Internals::of(renderer()), scene, settingsOf("draft", {{"simulation.settle", "0"}}), false).content;
  const Box box = content.instances[0].bounds();
  const double fallen = 9.81 / 2 * std::pow(2.0 / 60, 2);
  EXPECT_NEAR(box.low.y, -fallen, 0.05 * fallen);
  EXPECT_NEAR(box.high.y, -fallen, 0.05 * fallen);
}

}  // namespace
}  // namespace kerare::test
