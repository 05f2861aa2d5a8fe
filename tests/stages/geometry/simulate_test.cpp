#include "api/staging.hpp"
#include "scene/scene_data.hpp"
#include "stages/geometry/simulate/cloth_patches.hpp"
#include "support/fault_layer.hpp"
#include "support/gltf_builder.hpp"
#include "support/lacking.hpp"
#include "support/rooms.hpp"
#include "world/simulated_points.hpp"

namespace kerare::test {
namespace {

Content simulatedAt(Scene& scene, double time, bool follows = false) {
  scene.setTime(time);
  return Staged(Internals::of(renderer()), scene, {}, follows).content;
}

/// 30 cm long, and straight out along X.
Hair limpStrand() {
  Strands strands{.counts = {16}};
  for (int i = 0; i < 16; ++i) strands.points.insert(strands.points.end(), {0.02F * static_cast<float>(i), 0, 0});
  return {.strands = std::make_shared<const Strands>(strands), .stiffness = 0, .hold = 0};
}

void expectWholeLength(const std::vector<vec3>& points) {
  for (std::size_t i = 1; i < points.size(); ++i) EXPECT_NEAR(glm::distance(points[i - 1], points[i]), 0.02, 0.0004);
}

const Cloth hungByOneSide{.pins = {{{-1, -1, -1}, {-1, 1, 1}}}, .collidesWithScene = false};

/// The greatest share by which an edge has grown or shrunk.
float worstStrain(const Instance& cloth) {
  const Geometry& geometry = *cloth.geometry;
  float worst = 0;
  for (std::size_t i = 0; i < geometry.indices.size(); ++i) {
    const auto lengthIn = [&](const std::vector<vec3>& points) {
      return glm::distance(points[geometry.indices[i]], points[geometry.indices[i - i % 3 + (i + 1) % 3]]);
    };
    worst = std::max(worst, std::abs(lengthIn(cloth.pose->positions) / lengthIn(geometry.positions) - 1));
  }
  return worst;
}

TEST(Simulation, AStrandHangsAtItsLength) {
  Scene scene;
  scene.addHair(limpStrand());
  const std::vector<vec3> points = simulatedAt(scene, 3).hairs[0].guides->onHost;
  expectWholeLength(points);
  EXPECT_TRUE(isNear(points.back(), {0, -0.3, 0}, 0.01));
}

TEST(Simulation, AStrandLiesOnACapsuleAndLeansWithTheWind) {
  Scene scene;
  const NodeId strand = scene.addHair(limpStrand());
  const NodeId ball = scene.addCollider({.radius = 0.08F}, {{0.03, -0.1, 0}});
  const Content lying = simulatedAt(scene, 2);
  for (const vec3& point : lying.hairs[0].guides->onHost) EXPECT_GT(glm::distance(point, vec3(0.03, -0.1, 0)), 0.078);
  scene.remove(ball);
  Hair blown = scene.hair(strand);
  blown.air = {.wind = {0, 0, 4}, .gusts = 0};
  scene.setHair(strand, blown);
  EXPECT_GT(simulatedAt(scene, 3).hairs[0].guides->onHost.back().z, 0.1);
}

TEST(Simulation, TheScenesWindAddsToTheirOwn) {
  const auto blown = [](double own, const Outdoors& outdoors) {
    Scene scene;
    Hair hair = limpStrand();
    Cloth flag = hungByOneSide;
    flag.air = hair.air = {.wind = {own, 0, 0}, .gusts = 0};
    scene.addHair(hair, {{100, 0, 0}});
    scene.setCloth(add(scene, shapes::plane(6), {}, {{100, 0, 0}, {}, {0.1, 0.1, 0.1}}), flag);
    simulatedAt(scene, 0);
    scene.setOutdoors(outdoors);
    const Content content = simulatedAt(scene, 0.3);
    return std::pair(content.hairs[0].guides->onHost.back(), content.instances[0].pose->positions.back());
  };
  const auto expectAlike = [](std::pair<vec3, vec3> a, std::pair<vec3, vec3> b) {
    EXPECT_TRUE(isNear(a.first, b.first, 0.002));
    EXPECT_TRUE(isNear(a.second, b.second, 0.02));
  };
  const auto byItsOwn = blown(3, {});
  const auto calm = blown(0, {});
  EXPECT_GT(glm::distance(byItsOwn.first, calm.first), 0.05);
  EXPECT_GT(glm::distance(byItsOwn.second, calm.second), 0.3);
  expectAlike(blown(1, {.wind = {2, 0, 0}, .windField = WindField{.gusts = 0, .turbulence = 0}}), byItsOwn);
  // Without a field, the outdoor wind leaves them alone. A source reaches only what is within it.
  EXPECT_EQ(blown(0, {.wind = {2, 0, 0}}), calm);
  const auto fanAt = [](double x) {
    return Outdoors{
        .wind = {},
        .windField = WindField{.gusts = 0,
                               .turbulence = 0,
                               .sources = {{.position = {x, 0, 0}, .direction = {1, 0, 0}, .radius = 20, .speed = 3}}}};
  };
  expectAlike(blown(0, fanAt(100)), byItsOwn);
  expectAlike(blown(0, fanAt(0)), calm);
}

TEST(Simulation, ClothHangsAtItsLength) {
  Scene scene;
  scene.setCloth(add(scene, shapes::plane(20), {}, {.scale = {0.5, 0.5, 0.5}}), hungByOneSide);
  const Instance cloth = simulatedAt(scene, 4).instances[0];
  EXPECT_LT(worstStrain(cloth), 0.02);
  EXPECT_NEAR(cloth.bounds().low.y, -1, 0.05);
}

TEST(Simulation, AStepHasOneSearchAndOneSolveForEachExchangeAndHairAddsNoBarrier) {
  const FaultLayer layer;
  Renderer counted({.device = "cpu"});
  const auto dispatchesAndBarriersOf = [&](int steps, bool withHair) {
    Scene scene;
    Cloth cloth = hungByOneSide;
    cloth.collidesWithItself = true;
    scene.setCloth(add(scene, shapes::plane(4)), cloth);
    if (withHair) scene.addHair(limpStrand());
    scene.setTime(steps / 60.0);
    const glm::i64vec2 before(layer->dispatches.load(), layer->barriers.load());
    const Staged staged(Internals::of(counted), scene, Settings().set("simulation.settle", 0), false);
    return glm::i64vec2(layer->dispatches.load(), layer->barriers.load()) - before;
  };
  dispatchesAndBarriersOf(1, true);  // the first also makes what all shaders share
  const glm::i64vec2 twoSteps = dispatchesAndBarriersOf(2, false);
  EXPECT_EQ(dispatchesAndBarriersOf(3, false) - twoSteps, glm::i64vec2(2 * 4, 2 * 4));
  EXPECT_EQ(dispatchesAndBarriersOf(2, true) - twoSteps, glm::i64vec2(1, 0));
}

TEST(Simulation, ClothRestsOnASphere) {
  for (const bool byField : {false, true}) {
    Scene scene;
    scene.setCloth(add(scene, shapes::plane(20), {}, {{0, 0.4, 0}, {}, {0.5, 0.5, 0.5}}),
                   {.collidesWithScene = byField});
    byField ? add(scene, shapes::sphere(32), {}, {.scale = {0.3, 0.3, 0.3}}) : scene.addCollider({.radius = 0.3F});
    const Instance before = simulatedAt(scene, 2.5).instances[0];
    const Instance cloth = simulatedAt(scene, 3).instances[0];
    for (const vec3& point : cloth.pose->positions)
      ASSERT_GT(glm::length(dvec3(cloth.worldFromObject * dvec4(point, 1))), 0.299) << byField;
    EXPECT_NEAR(cloth.bounds().high.y, 0.315, 0.02) << byField;
    EXPECT_LT(cloth.bounds().low.y, -0.05) << byField;
    EXPECT_NEAR(cloth.bounds().high.y, before.bounds().high.y, 0.002) << byField;
  }
}

TEST(Simulation, SurvivesAJumpOfTenMetres) {
  Scene scene;
  const NodeId anchor = add(scene, shapes::plane(12));
  scene.setCloth(anchor, hungByOneSide);
  scene.addHair(limpStrand(), {}, anchor);
  simulatedAt(scene, 1);
  scene.setTransform(anchor, {{10, 0, 0}});
  for (int frame = 1; frame <= 10; ++frame) {
    const Content content = simulatedAt(scene, 1 + frame / 30.0, true);
    EXPECT_LT(worstStrain(content.instances[0]), 0.03);
    expectWholeLength(content.hairs[0].guides->onHost);
    EXPECT_LT(content.hairs[0].guides->onHost.back().y, -0.25);
  }
}

TEST(Simulation, IsTheSameAtAnyFrameRateAndFromAnyStart) {
  const auto after = [](int frames) {
    Scene scene;
    const NodeId model = Gltf()
                             .animate(0, "/nodes/0/translation", {0, 0.5, 1}, {0, 0, 0, 0, 0.3, 1, 0, 0, 0})
                             .set("/nodes/0/name", "'hand'")
                             .addTo(scene);
    const NodeId hand = *scene.findNode("hand", model);
    Hair hair = limpStrand();
    hair.air.wind = {1, 0, 0};
    scene.addHair(hair, {}, hand);
    scene.setCloth(scene.addObject(Mesh(shapes::plane(6)), scene.addMaterial({}), {}, hand), hungByOneSide);
    Content content;
    for (int frame = 1; frame <= frames; ++frame) content = simulatedAt(scene, 0.8 * frame / frames, frame > 1);
    return std::pair(content.hairs[0].guides->onHost, content.instances[1].pose->positions);
  };
  const auto alone = after(1);
  EXPECT_GT(std::abs(alone.first.back().z), 0.01);
  EXPECT_EQ(after(19), alone);
  EXPECT_EQ(after(96), alone);
}

/// By a GPU's smaller patches. Rays on the host make it read the points back.
Content patchedAt(Scene& scene, double time, bool follows = false) {
  scene.setTime(time);
  const Settings settings = settingsOf("standard", {{"rays.tracer", "host"}, {"rays.shadows", "1"}});
  return Staged(Internals::of(gpuRenderer()), scene, settings, follows).content;
}

TEST(Simulation, EachParticleHasOnePatchWithAllItsLinks) {
  Scene scene;
  scene.setCloth(add(scene, shapes::plane(40)), hungByOneSide);
  const Content& content = Internals::of(scene).content();
  const ClothModel& model = *content.cloths[0].model;
  std::vector<vec3> rest;
  rest.reserve(model.vertexOf.size());
  for (const uint vertex : model.vertexOf) rest.push_back(content.instances[0].geometry->positions[vertex]);
  const ClothPatches cut = cutIntoPatches(model, rest, 512);
  EXPECT_GT(cut.patches.size(), 3U);
  std::vector<int> owners(rest.size());
  std::size_t ownedEnds = 0;
  for (const GpuPatch& patch : cut.patches) {
    EXPECT_LE(patch.members, 512U);
    const std::span members = std::span(cut.members).subspan(patch.firstMember, patch.members);
    for (const uint member : members) owners[member & ~MEMBER_OWNED] += member >= MEMBER_OWNED ? 1 : 0;
    for (uint link = cut.groupStarts[patch.firstGroup]; link < cut.groupStarts[patch.firstGroup + patch.groups];
         ++link) {
      for (const uint shift : {0U, 16U}) ownedEnds += members[cut.links[link].endsLength.x >> shift & 0xffffU] >> 31U;
    }
  }
  EXPECT_EQ(owners, std::vector(rest.size(), 1));
  EXPECT_EQ(ownedEnds, 2 * model.links.size());
}

TEST(Simulation, ClothInPatchesMovesAsClothInOnePiece) {
  Scene scene;
  scene.setCloth(add(scene, shapes::plane(30), {}, {.scale = {0.5, 0.5, 0.5}}), hungByOneSide);
  const Instance whole = simulatedAt(scene, 1).instances[0];
  const Instance patched = patchedAt(scene, 1).instances[0];
  float apart = 0;
  for (std::size_t i = 0; i < whole.pose->positions.size(); ++i)
    apart = std::max(apart, glm::distance(whole.pose->positions[i], patched.pose->positions.at(i)));
  EXPECT_LT(apart, 0.04);  // of a side of 2
  const Instance hanging = patchedAt(scene, 4, true).instances[0];
  EXPECT_LT(worstStrain(hanging), 0.02);
  EXPECT_NEAR(hanging.bounds().low.y, -1, 0.05);
}

TEST(Simulation, OnAGpuKeepsItsPointsThereAndDrawsTheSame) {
  Scene scene = darkScene();
  Cloth flag = hungByOneSide;
  flag.air.wind = {3, 0, 1};
  scene.setCloth(add(scene, shapes::plane(8), {.roughness = 1, .doubleSided = true}, {.scale = {0.2, 0.2, 0.2}}), flag);
  Hair hair = limpStrand();
  hair.width = 0.01F;
  scene.addHair(hair, {{0.3, 0, 0}});
  scene.addSun({1, 1, 1}, 3);
  const Content tight = simulatedAt(scene, 0.51);
  const Content loose = Staged(Internals::of(gpuRenderer()), scene, {}, false).content;
  EXPECT_TRUE(loose.hairs[0].guides->onHost.empty());
  EXPECT_TRUE(loose.instances[0].pose->simulated->onHost.empty());
  for (const vec3& point : tight.hairs[0].guides->onHost) EXPECT_LT(loose.hairs[0].bounds.distanceTo(point), 1e-6);
  for (const vec3& point : tight.instances[0].pose->positions)
    EXPECT_EQ(loose.instances[0].posedBounds.distanceTo(point), 0);
  const Shot shot = shotOf({0.2, 0.3, 1.2}, {0, -0.1, 0});
  const Picture picture = gpuRenderer().still(scene, shot, rawSettings());
  EXPECT_GT(meanOf(picture).g, 0.01);
  EXPECT_GT(psnr(picture, renderer().still(scene, shot, rawSettings())), 40);
}

TEST(Simulation, ClothIsDrawnWhereItHangs) {
  Scene scene = darkScene();
  scene.setCloth(add(scene, shapes::plane(8), {.roughness = 1, .doubleSided = true}), hungByOneSide);
  scene.addSun({1, 0, 0}, std::numbers::pi_v<float>);
  scene.setTime(8);
  // It now faces the sun, and its normals with it.
  EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({3, -1, 0}, {-1, -1, 0}), rawSettings())).g, 1, 0.08);
}

}  // namespace
}  // namespace kerare::test
