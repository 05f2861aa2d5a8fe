#include <fmt/format.h>

#include <glm/gtc/quaternion.hpp>
#include <glm/packing.hpp>
#include <random>

#include "api/internals.hpp"
#include "core/convert.hpp"
#include "renderer/engine.hpp"
#include "scene/scene_data.hpp"
#include "services/deform/deform.hpp"
#include "services/raster/raster_job.hpp"
#include "support/gltf_builder.hpp"
#include "support/rendering.hpp"
#include "world/pose_levels.hpp"

namespace kerare::test {
namespace {

/// A world whose deformed meshes can be read back.
class DeformBench {
 public:
  struct Result {
    std::vector<GpuVertex> vertices, olderVertices;
    std::vector<GpuCluster> clusters;
    std::vector<PassRecord> passes;
  };

  /// Of the scene's first instance.
  Result run(const Scene& scene, std::span<const MeshViewer> viewers = {}) {
    const Content& content = Internals::of(scene).content();
    world_.update(content, uploader_);
    const PoseStore::Slot& slot = world_.poses()[content.instances[0]];
    Graph graph(resources_);
    addDeform(graph, world_, viewers);
    const ByteSpan bytes = graph.readback(graph.import("slot", slot.buffer));
    Result result{.passes = graph.run(commands_)};
    const auto copy = [&](auto& items, gpu::Address address, std::size_t count) {
      items.resize(count);
      std::memcpy(static_cast<void*>(items.data()), &bytes[address - slot.buffer->address()], count * sizeof items[0]);
    };
    copy(result.vertices, slot.now.vertices, slot.mesh->geometry->positions.size());
    copy(result.olderVertices, slot.older.vertices, result.vertices.size());
    copy(result.clusters, slot.clusters, slot.mesh->clusters);
    return result;
  }

 private:
  const gpu::Device& device_ = Internals::of(renderer()).device();
  gpu::Commands commands_{device_};
  Uploader uploader_{device_, commands_};
  GraphResources resources_{device_};
  World world_;
};

vec3 positionOfVertex(const GpuVertex& vertex) {
  return {vertex.xy.x, vertex.xy.y, std::bit_cast<float>(vertex.zNormal.x)};
}

vec3 unpackOctahedron(uint word) {
  vec2 p = glm::unpackSnorm2x16(word);
  const float z = 1 - std::abs(p.x) - std::abs(p.y);
  if (z < 0) p = (1.0F - glm::abs(vec2(p.y, p.x))) * glm::sign(p);
  return glm::normalize(vec3(p, z));
}

/// A square facing +Z that one joint carries 10 m along +X in a second.
Gltf carriedSquare() {
  Gltf file({-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0});
  file.set("indices", file.accessor<uint>("SCALAR", {0, 1, 2, 0, 2, 3}));
  file.set("attributes/JOINTS_0", file.accessor("VEC4", std::vector<std::uint8_t>(16, 1)));
  file.set("attributes/WEIGHTS_0", file.accessor("VEC4", std::vector(16, 0.25F)));
  file.set("/nodes", "[{'mesh': 0, 'skin': 0, 'children': [1, 2]}, {}, {}]").set("/skins", "[{'joints': [1, 2]}]");
  file.set("material", "0").set("/materials/0/emissiveFactor", "[0, 1, 0]");
  file.animate(0, "/nodes/2/translation", {0, 1, 2}, {0, 0, 0, 10, 0, 0, 10, 0, 0});
  return file;
}

TEST(Deform, EqualsTheFormulasOfGltfForEightOfAThousandJointsAndThreeMorphs) {
  constexpr uint count = 300;
  constexpr uint jointCount = 1000;
  std::mt19937 random(1);
  const auto next = [&] { return std::uniform_real_distribution<float>(-1, 1)(random); };
  const auto vectors = [&](float scale) {
    std::vector<vec3> all(count);
    for (vec3& v : all) v = glm::normalize(vec3{next(), next(), next()}) * scale;
    return all;
  };
  const auto flat = [](const std::vector<vec3>& all) { return std::vector(&all[0].x, &all[0].x + 3 * all.size()); };
  const std::array rest{vectors(2), vectors(1), vectors(1)};
  const std::array names{"POSITION", "NORMAL", "TANGENT"};
  const std::array weights{0.7F, 0.0F, -0.4F};

  Gltf file(flat(rest[0]));
  std::vector<float> tangents;
  for (const vec3& t : rest[2]) tangents.insert(tangents.end(), {t.x, t.y, t.z, -1});
  file.set("attributes/NORMAL", file.accessor("VEC3", flat(rest[1])))
      .set("attributes/TANGENT", file.accessor("VEC4", tangents));
  auto morphed = rest;
  for (uint target = 0; target < 3; ++target) {
    for (uint kind = 0; kind < 3; ++kind) {
      const std::vector<vec3> offsets = vectors(0.3F);
      file.set(fmt::format("targets/{}/{}", target, names[kind]), file.accessor("VEC3", flat(offsets)));
      for (uint i = 0; i < count; ++i) morphed[kind][i] += offsets[i] * weights[target];
    }
  }
  // The mesh's own node has no say in where a skinned mesh is.
  file.set("/nodes/0", "{'mesh': 0, 'skin': 0, 'weights': [0.7, 0, -0.4], 'translation': [50, 0, 0]}");
  std::vector<dmat4> joints;
  std::vector<float> binds;
  for (uint j = 0; j < jointCount; ++j) {
    const Transform t{{next(), next(), next()}, {next() / 3, next() / 3, next() / 3, 1}, {1, 1.5, 0.75}};
    const mat4 bind(translation({next(), next(), next()}));
    file.set(fmt::format("/nodes/{}", j + 1),
             fmt::format("{{'translation': [{}, {}, {}], 'rotation': [{}, {}, {}, 1], 'scale': [1, 1.5, 0.75]}}",
                         t.translation.x, t.translation.y, t.translation.z, t.rotation.x, t.rotation.y, t.rotation.z));
    file.set("/skins/0/joints/-", j + 1).set("/scenes/0/nodes/-", j + 1);
    binds.insert(binds.end(), &bind[0].x, &bind[0].x + 16);
    joints.push_back(toMatrix(t) * dmat4(bind));
  }
  file.set("/skins/0/inverseBindMatrices", file.accessor("MAT4", binds));
  std::vector<dmat4> blends(count, dmat4(0));
  for (uint set = 0; set < 2; ++set) {
    std::vector<std::uint16_t> chosen;
    std::vector<float> shares;
    for (uint i = 0; i < 4 * count; ++i) {
      chosen.push_back(random() % jointCount);
      shares.push_back(static_cast<float>(1 + 4 * set + i % 4) / 36);
      blends[i / 4] += joints[chosen.back()] * static_cast<double>(shares.back());
    }
    file.set(fmt::format("attributes/JOINTS_{}", set), file.accessor("VEC4", chosen));
    file.set(fmt::format("attributes/WEIGHTS_{}", set), file.accessor("VEC4", shares));
  }

  Scene scene;
  file.addTo(scene);
  const DeformBench::Result result = DeformBench().run(scene);
  const Instance& instance = Internals::of(scene).content().instances[0];
  const std::vector<vec3> onHost = posePositions(*instance.geometry, *instance.pose);
  ASSERT_EQ(result.vertices.size(), count);
  Box drawn;
  for (uint i = 0; i < count; ++i) {
    const GpuVertex& vertex = result.vertices[i];
    const dmat3 axes(blends[i]);
    ASSERT_TRUE(
        isNear(instance.worldFromObject * dvec4(positionOfVertex(vertex), 1), blends[i] * dvec4(morphed[0][i], 1)));
    ASSERT_TRUE(isNear(onHost[i], positionOfVertex(vertex)));
    ASSERT_TRUE(isNear(unpackOctahedron(vertex.zNormal.y),
                       glm::normalize(glm::transpose(glm::inverse(axes)) * dvec3(morphed[1][i])), 1e-3));
    ASSERT_TRUE(isNear(unpackOctahedron(vertex.tangentColor.x), glm::normalize(axes * dvec3(morphed[2][i])), 1e-3));
    ASSERT_EQ(vertex.tangentColor.x & 1, 1);
    ASSERT_EQ(instance.posedBounds.distanceTo(onHost[i]), 0);
    drawn.add(onHost[i]);
  }
  Box refitted;
  for (const GpuCluster& cluster : result.clusters)
    refitted.add(Box{cluster.center - cluster.extent, cluster.center + cluster.extent});
  EXPECT_GT(result.clusters.size(), 1);
  EXPECT_TRUE(isNear(refitted.low, drawn.low));
  EXPECT_TRUE(isNear(refitted.high, drawn.high));
}

TEST(Deform, KeepsTheVerticesOfThePoseBefore) {
  Scene scene;
  carriedSquare().addTo(scene);
  DeformBench bench;
  bench.run(scene);
  for (const double time : {0.25, 0.5}) {
    scene.setTime(time);
    const DeformBench::Result result = bench.run(scene);
    EXPECT_TRUE(isNear(positionOfVertex(result.vertices[0]), vec3(10 * time - 1, -1, 0)));
    EXPECT_TRUE(isNear(positionOfVertex(result.olderVertices[0]), vec3(10 * time - 3.5, -1, 0)));
  }
}

TEST(Deform, RecomputedNormalsCrossSeamsAndKeepHardEdges) {
  // Two faces with a seam between them, which a morph folds into a roof, and a third that has another normal.
  Gltf file({0, 0, 0, 0, 1, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, -1, 0, 1, 0});
  file.set("attributes/NORMAL", file.accessor<float>("VEC3", {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0,
                                                              1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 1, 0}));
  file.set("attributes/TEXCOORD_0",
           file.accessor<float>("VEC2", {0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0}));
  std::vector<float> fold(27);
  fold[8] = fold[14] = -1;
  file.set("targets/0/POSITION", file.accessor("VEC3", fold)).set("/meshes/0/weights", "[1]");
  Scene scene;
  const NodeId model = file.addTo(scene);
  DeformBench bench;
  EXPECT_TRUE(isNear(unpackOctahedron(bench.run(scene).vertices[2].zNormal.y), {0, 0, 1}, 1e-3));
  scene.setRecomputeNormals(model, true);
  const std::vector<GpuVertex> vertices = bench.run(scene).vertices;
  const float half = std::sqrt(0.5F);
  const std::array<vec3, 9> expected{
      {{0, 0, 1}, {0, 0, 1}, {-half, 0, half}, {0, 0, 1}, {half, 0, half}, {0, 0, 1}, {1, 0, 0}, {1, 0, 0}, {1, 0, 0}}};
  for (std::size_t i = 0; i < 9; ++i)
    EXPECT_TRUE(isNear(unpackOctahedron(vertices.at(i).zNormal.y), expected[i], 1e-3)) << i;
}

TEST(Deform, AMeshThatABoneCarriesAwayIsSeenThereAndNotWhereItWas) {
  for (Renderer* by : {&renderer(), &portableRenderer()}) {
    Scene scene = darkScene();
    carriedSquare().addTo(scene);
    const auto greenAt = [&](double x) {
      return centerOf(by->still(scene, shotOf({x, 0, 4}, {x, 0, 0}, 17), rawSettings())).g;
    };
    EXPECT_NEAR(greenAt(0), 1, 0.02);
    scene.setTime(1);
    EXPECT_NEAR(greenAt(10), 1, 0.02);
    EXPECT_EQ(greenAt(0), 0);
  }
}

TEST(Deform, AMeshThatABoneCarriesHasTheVelocityOfTheBone) {
  Scene scene;
  carriedSquare().addTo(scene);
  const Scene earlier = scene;
  scene.setTime(0.02);
  const Shot shot = shotOf({0.2, 0, 4}, {0.2, 0, 0}, 17);
  const DataLayers data = renderer().dataLayers(scene, shot, earlier, shot.camera);
  const std::size_t middle = data.id.size() / 2;
  EXPECT_NEAR(data.velocity[2 * middle], data.pixelFromView[0] * 0.2 / 4, 0.01);
  EXPECT_NEAR(data.velocity[2 * middle + 1], 0, 0.01);
}

TEST(Deform, AMeshThatABoneCarriesAwayTakesItsShadowAlong) {
  for (const Light& light : {Light{.type = Light::Type::Sun}, Light{.intensity = 900}}) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), matte(), {.scale = {20, 1, 20}});
    scene.addLight(light, {{5, 30, 0}, facing({0, -1, 0})});
    carriedSquare()
        .set("/materials/0", "{'doubleSided': true}")
        .addTo(scene, {.transform = {{0, 3, 0}, {-1, 0, 0, 1}}});
    // The square is above the camera, so only its shadow is seen.
    const auto groundAt = [&](double x) {
      return centerOf(renderer().frame(scene, shotOf({x, 1, 4}, {x, 0, 0}, 33), rawSettings({}, "standard"))).g;
    };
    EXPECT_GT(groundAt(10), 0.25);
    EXPECT_LT(groundAt(0), 0.01);
    scene.setTime(1);
    EXPECT_GT(groundAt(0), 0.25);
    EXPECT_LT(groundAt(10), 0.01);
  }
}

TEST(Deform, TheWorldReportsWhereAPoseLeftAndWhereItArrived) {
  Scene scene;
  carriedSquare().addTo(scene);
  const gpu::Device& device = Internals::of(renderer()).device();
  gpu::Commands commands(device);
  Uploader uploader(device, commands);
  World world;
  world.update(Internals::of(scene).content(), uploader);
  const uint before = world.revision();
  scene.setTime(1);
  world.update(Internals::of(scene).content(), uploader);
  commands.finish();
  const std::vector<Box> changes = world.changesSince(before);
  ASSERT_EQ(changes.size(), 2);
  EXPECT_TRUE(isNear(changes[0].center(), {0, 0, 0}));
  EXPECT_TRUE(isNear(changes[1].center(), {10, 0, 0}));
  EXPECT_TRUE(isNear(world.bounds().all().high, {11, 1, 0}, 1e-3));
}

TEST(Deform, RunsOnlyWhenAPoseHasChanged) {
  Scene scene = darkScene();
  const auto deforms = [&] {
    renderer().frame(scene, shotOf({0, 0, 40}, {}, 17), rawSettings());
    return ran("deform");
  };
  add(scene, shapes::cube());
  EXPECT_FALSE(deforms());
  const NodeId model = carriedSquare().addTo(scene);
  EXPECT_TRUE(deforms());
  EXPECT_FALSE(deforms());
  scene.setTransform(model, {.translation = {0.1, 0, 0}});
  EXPECT_FALSE(deforms());
  scene.setTime(1.25);
  EXPECT_TRUE(deforms());
  scene.setTime(1.5);  // the clip holds still here
  EXPECT_FALSE(deforms());
  scene.setVisible(model, false);
  scene.setTime(0.5);
  EXPECT_FALSE(deforms());
  scene.setVisible(model, true);
  EXPECT_TRUE(deforms());
}

TEST(Deform, AMeshOutOfViewWaitsAndThenEntersWithItsVelocity) {
  Scene scene;
  carriedSquare().addTo(scene);
  const Viewpoint view{.eye = {8, 0, 2}, .size = uvec2(64)};
  const std::array viewers{RasterJob{.view = view}.viewer()};
  DeformBench bench;
  const auto deforms = [](const DeformBench::Result& result) {
    return std::ranges::count(result.passes, "deform", &PassRecord::name) > 0;
  };
  EXPECT_FALSE(deforms(bench.run(scene, viewers)));
  scene.setTime(0.25);
  EXPECT_FALSE(deforms(bench.run(scene, viewers)));
  scene.setTime(0.75);
  const DeformBench::Result result = bench.run(scene, viewers);
  EXPECT_TRUE(deforms(result));
  EXPECT_TRUE(isNear(positionOfVertex(result.vertices[0]), vec3(6.5, -1, 0)));
  EXPECT_TRUE(isNear(positionOfVertex(result.olderVertices[0]), vec3(1.5, -1, 0)));
}

/// A shape whose side towards +X follows a joint that turns about Z, by 70 degrees in a second.
Gltf curling(const MeshData& shape) {
  Gltf file(shape.positions);
  std::vector<std::uint8_t> joints;
  std::vector<float> weights;
  for (std::size_t i = 0; i < shape.positions.size(); i += 3) {
    const float share = std::clamp(0.5F + 0.5F * shape.positions[i], 0.0F, 1.0F);
    joints.insert(joints.end(), {0, 1, 0, 0});
    weights.insert(weights.end(), {1 - share, share, 0, 0});
  }
  file.set("indices", file.accessor<uint>("SCALAR", shape.indices));
  file.set("attributes/NORMAL", file.accessor("VEC3", shape.normals));
  file.set("attributes/JOINTS_0", file.accessor("VEC4", joints));
  file.set("attributes/WEIGHTS_0", file.accessor("VEC4", weights));
  file.set("/nodes", "[{'mesh': 0, 'skin': 0, 'children': [1, 2]}, {}, {}]").set("/skins", "[{'joints': [1, 2]}]");
  file.set("material", "0").set("/materials/0", "{'doubleSided': true, 'pbrMetallicRoughness': {'metallicFactor': 0}}");
  file.animate(0, "/nodes/2/rotation", {0, 1, 2}, {0, 0, 0, 1, 0, 0, 0.5736F, 0.8192F, 0, 0, 0, 1});
  return file;
}

TEST(Deform, AFarMeshIsPosedOnlyInPartUntilItComesNear) {
  Scene scene;
  curling(shapes::sphere(48)).addTo(scene);
  DeformBench whole;
  DeformBench bench;
  for (const double time : {0.2, 0.4, 0.6}) {
    scene.setTime(time);
    whole.run(scene);
    if (time < 0.5) bench.run(scene);
  }
  const DeformBench::Result truth = whole.run(scene);
  const auto seenFrom = [&](double distance) {
    const RasterJob job{.view = {.eye = {0, 0, distance}, .size = uvec2(512)}, .lodError = 0.25F};
    return bench.run(scene, std::array{job.viewer()});
  };
  const std::vector<GpuVertex> far = seenFrom(100).vertices;
  std::size_t posed = 0;
  for (std::size_t i = 0; i < far.size(); ++i)
    posed += positionOfVertex(far[i]) == positionOfVertex(truth.vertices[i]) ? 1 : 0;
  EXPECT_GT(posed, far.size() / 100);
  EXPECT_LT(posed, far.size() / 3);
  scene.setTime(0.8);
  const DeformBench::Result next = whole.run(scene);
  const DeformBench::Result found = seenFrom(1.5);
  for (std::size_t i = 0; i < found.vertices.size(); ++i) {
    ASSERT_EQ(positionOfVertex(found.vertices[i]), positionOfVertex(next.vertices[i]));
    ASSERT_EQ(positionOfVertex(found.olderVertices[i]), positionOfVertex(truth.vertices[i]));
  }
}

TEST(Deform, SimplerLevelsBendAndCastShadowsAsTheFullMeshDoes) {
  for (const MeshData& shape : {shapes::plane(32), shapes::sphere(48)}) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), matte(), {.translation = {0, -1.5, 0}, .scale = {4, 1, 4}});
    scene.addLight({.intensity = 60}, {{-2, 5, 1}});
    curling(shape).addTo(scene);
    scene.setTime(1);
    const auto draw = [&](const char* error) {
      Shot shot = shotOf({0, 2, 9}, {}, 96);
      shot.cut = true;
      return renderer().frame(scene, shot, rawSettings({{"taa.enabled", "false"}, {"lod.error", error}}, "standard"));
    };
    const Picture full = draw("0");
    const Picture simpler = draw("0.25");
    EXPECT_GT(differingPixels(full, simpler), 0U);
    EXPECT_LT(differingPixels(full, simpler, 0.1F), 96U * 96 / 200);
  }
}

TEST(Deform, BeyondTheBudgetOnlyAFaintShadowIsCastByASimplerLevel) {
  // With a time step this long, no lamp may lag.
  const auto changedByBudget = [](float fill) {
    std::array<Picture, 2> pictures;
    for (const std::size_t budget : {0, 1}) {
      Scene scene = darkScene();
      add(scene, shapes::plane(), matte(), {.translation = {0, -1.5, 0}, .scale = {4, 1, 4}});
      scene.addLight({.intensity = 20}, {{-2, 5, 1}});
      scene.setEnvironment({.color = {fill, fill, fill}});
      curling(shapes::sphere(48)).addTo(scene);
      const Settings settings = rawSettings({{"taa.enabled", "false"},
                                             {"shadows.local_atlas", "512"},
                                             {"shadows.refresh_budget", budget == 0 ? "0" : "1000000000"}},
                                            "standard");
      for (int frame = 0; frame < 4; ++frame) {
        Shot shot = shotOf({0, 4, 8}, {}, 96);
        shot.cut = frame == 0;
        shot.timeStep = 0.2;
        scene.setTime(shot.timeStep * frame);
        pictures.at(budget) = renderer().frame(scene, shot, settings);
      }
    }
    EXPECT_GT(psnr(pictures[0], pictures[1]), 45);
    return differingPixels(pictures[0], pictures[1]);
  };
  EXPECT_EQ(changedByBudget(0), 0U);
  EXPECT_GT(changedByBudget(5), 0U);
}

/// The seam and the poles of the usual one meet only to within rounding.
MeshData closedBall() {
  MeshData ball = shapes::sphere(24);
  for (float& coordinate : ball.positions) coordinate = std::round(coordinate * 512) / 512 + 0.0F;
  return ball;
}

TEST(Deform, AClosedMeshCastsTheShadowOfARigidOneOverTheEdgesOfALampsCube) {
  const auto draw = [](bool skinned) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), matte(), {.translation = {0, -1.5, 0}, .scale = {9, 1, 9}});
    scene.addLight({.intensity = 90}, {{-3, 3, -3}});
    if (skinned) curling(closedBall()).addTo(scene);
    if (!skinned) add(scene, closedBall(), {.baseColor = {1, 1, 1}, .metallic = 0, .roughness = 1});
    return renderer().still(scene, shotFromAbove(9, 96), rawSettings({{"lod.error", "0"}}, "standard"));
  };
  const Picture rigid = draw(false);
  EXPECT_EQ(pixel(rigid, 64, 64).g, 0);
  EXPECT_EQ(differingPixels(rigid, draw(true), 0.02F), 0U);
}

TEST(Deform, OnlyAMeshWithNoRimCountsAsClosed) {
  const auto isClosed = [](const MeshData& shape) {
    return buildPoseLevels(geometryOf(curling(shape).read()), {}).closed;
  };
  MeshData ball = closedBall();
  EXPECT_TRUE(isClosed(ball));
  MeshData inverted = ball;
  std::ranges::reverse(inverted.indices);
  EXPECT_FALSE(isClosed(inverted));
  ball.indices.erase(ball.indices.begin() + 300, ball.indices.begin() + 303);
  EXPECT_FALSE(isClosed(ball));
}

TEST(Deform, AMirroredSkeletonStillShowsItsFront) {
  Scene scene = darkScene();
  carriedSquare().set("/nodes/0/scale", "[-1, 1, 1]").addTo(scene);
  scene.setTime(1);
  EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({-10, 0, 4}, {-10, 0, 0}, 17), rawSettings())).g, 1, 0.02);
}

TEST(Deform, AHerdInOneFrameLooksLikeEachOfItAloneAndCullingChangesNothing) {
  SKIP_WITHOUT_ASSETS();
  const auto herd = [](std::initializer_list<int> members) {
    Scene scene;
    scene.setEnvironment({.color = {1, 1, 1}});
    for (const int i : members) {
      const NodeId fox = scene.load(asset("khronos/Fox/Fox.glb"), {.transform = {{0, -40, 200.0 * (i - 1)}}});
      scene.play(fox, {{.clip = "Run", .offset = 0.3 * i}});
    }
    return scene;
  };
  const Shot shot = shotOf({1000, 0, 0}, {}, 96);
  const Settings settings = rawSettings({{"background.mode", "transparent"}});
  const Picture all = renderer().still(herd({0, 1, 2}), shot, settings);
  float apart = 0;
  for (const int i : {0, 1, 2}) apart += meanOf(renderer().still(herd({i}), shot, settings)).a;
  EXPECT_GT(apart, 0.01);
  EXPECT_NEAR(meanOf(all).a, apart, 1e-6);
  const Settings unculled = rawSettings({{"background.mode", "transparent"}, {"culling.enabled", "false"}});
  EXPECT_EQ(differingPixels(all, renderer().still(herd({0, 1, 2}), shot, unculled)), 0);
}

}  // namespace
}  // namespace kerare::test
