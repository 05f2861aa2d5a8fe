#include <gtest/gtest.h>

#include <bit>
#include <glm/packing.hpp>
#include <random>

#include "api/internals.hpp"
#include "renderer/engine.hpp"
#include "scene/scene_data.hpp"
#include "services/deform/deform.hpp"
#include "services/rays/ray_scene.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

using Backend = RaySettings::Backend;

struct Found {
  uint instance, triangle;
  vec2 weights;
  float distance;
  bool blocked;
};

/// One tracer that follows a scene from call to call. Rays are in the world's coordinates.
class RayBench {
 public:
  explicit RayBench(Backend backend, bool asOnAGpu = false) : settings_{backend}, asOnAGpu_(asOnAGpu) {}

  std::vector<Found> trace(const Scene& scene, const std::vector<GpuRay>& inWorld) {
    world_.update(Internals::of(scene).content(), uploader_);
    Graph graph(resources_);
    addDeform(graph, world_);
    rays_.update(graph, world_, settings_, {dvec3(0), Box{dvec3(-1), dvec3(1)}});
    std::vector<ByteSpan> results;
    for (const RayQuery query : {RayQuery::Nearest, RayQuery::Blocked}) {
      const RayBuffers buffers = rays_.buffers(graph, "rays", inWorld.size(), query);
      graph.pass("upload").upload(buffers.rays, gpu::bytesOf(inWorld));
      rays_.addTrace(graph, {"trace", buffers, static_cast<uint>(inWorld.size())});
      results.push_back(graph.readback(buffers.results));
    }
    graph.run(commands_);
    std::vector<Found> found;
    for (std::size_t i = 0; i < inWorld.size(); ++i) {
      const GpuHit hit = reinterpret_cast<const GpuHit*>(results[0].data())[i];
      found.push_back({hit.instanceTriangle.x, hit.instanceTriangle.y, glm::unpackUnorm2x16(hit.weightsDistance.x),
                       std::bit_cast<float>(hit.weightsDistance.y), results[1][4 * i] != 0});
    }
    return found;
  }

  Found traceDown(const Scene& scene, float x, float z, float reach = 100, uint seed = SEED_SOLID_ONLY) {
    return trace(scene, {makeRay({x, 10, z}, {0, -1, 0}, reach, seed)})[0];
  }

 private:
  [[nodiscard]] const gpu::Device& device() const {
    if (asOnAGpu_) return Internals::of(portableRenderer()).device();
    static const gpu::Device& shared = *new gpu::Device({.validate = true});
    return shared;
  }

  RaySettings settings_;
  bool asOnAGpu_;
  gpu::Commands commands_{device()};
  Uploader uploader_{device(), commands_};
  GraphResources resources_{device()};
  World world_;
  RayScene rays_;
};

class Rays : public testing::TestWithParam<Backend> {
 protected:
  RayBench bench{GetParam()};
  Scene scene = darkScene();
};

TEST_P(Rays, FindTheNearestSurfaceWithinTheirReach) {
  EXPECT_EQ(bench.traceDown(scene, 0, 0).instance, NO_HIT);
  add(scene, shapes::plane(), matte(), {.scale = {4, 4, 4}});
  addBlock(scene, matte(), {2, 1, 0}, {-0.5, 1, 0.5});
  EXPECT_NEAR(bench.traceDown(scene, 0.3F, 0.1F).distance, 10, 1e-4);
  const Found onBlock = bench.traceDown(scene, 2.1F, 0.2F);
  EXPECT_EQ(onBlock.instance, 1U);
  EXPECT_NEAR(onBlock.distance, 8, 1e-4);
  EXPECT_TRUE(onBlock.blocked);
  EXPECT_FALSE(bench.traceDown(scene, 2.1F, 0.2F, 7.9F).blocked);
  EXPECT_EQ(bench.traceDown(scene, 2.1F, 0.2F, 0).instance, NO_HIT);
  EXPECT_EQ(bench.traceDown(scene, 5, 0).instance, NO_HIT);
  EXPECT_EQ(bench.traceDown(scene, NAN, 0).instance, NO_HIT);
}

TEST_P(Rays, FollowWhatMovesHidesAndGoes) {
  add(scene, shapes::plane(), matte());
  const NodeId block = addBlock(scene, matte(), {0, 1, 0}, {1, 1, 1});
  EXPECT_NEAR(bench.traceDown(scene, 0.1F, 0.2F).distance, 8, 1e-4);
  for (const double height : {2.0, 3.0, 4.0}) {
    scene.setTransform(block, {.translation = {0, height, 0}});
    EXPECT_NEAR(bench.traceDown(scene, 0.1F, 0.2F).distance, 9 - height, 1e-4);
  }
  scene.setVisible(block, false);
  EXPECT_NEAR(bench.traceDown(scene, 0.1F, 0.2F).distance, 10, 1e-4);
  scene.setVisible(block, true);
  EXPECT_NEAR(bench.traceDown(scene, 0.1F, 0.2F).distance, 5, 1e-4);
  scene.remove(block);
  EXPECT_NEAR(bench.traceDown(scene, 0.1F, 0.2F).distance, 10, 1e-4);
}

TEST_P(Rays, PassThroughTheHolesOfAMaskUntilItIsMadeOpaque) {
  Material leaf{.alphaMode = Material::AlphaMode::Mask,
                .baseColorTexture = {.bitmap = bitmapOf(2, {{255, 255, 255, 0}, {255, 255, 255, 255}}),
                                     .magnify = Texture::Filter::Nearest}};
  const MaterialId id = scene.addMaterial(leaf);
  scene.addObject(Mesh(shapes::plane()), id);
  EXPECT_FALSE(bench.traceDown(scene, -0.5F, 0.1F).blocked);
  EXPECT_TRUE(bench.traceDown(scene, 0.5F, 0.1F).blocked);
  leaf.alphaMode = Material::AlphaMode::Opaque;
  scene.setMaterial(id, leaf);
  EXPECT_TRUE(bench.traceDown(scene, -0.5F, 0.1F).blocked);
}

TEST_P(Rays, AreStoppedByATransparentSurfaceAsOftenAsLightIs) {
  add(scene, shapes::plane(), {.alpha = 0.3F, .alphaMode = Material::AlphaMode::Blend});
  std::vector<GpuRay> rays;
  for (uint seed = 1; seed <= 4000; ++seed) rays.push_back(makeRay({0.1F, 1, 0.3F}, {0, -1, 0}, 2, seed));
  EXPECT_NEAR(std::ranges::count(bench.trace(scene, rays), true, &Found::blocked), 1200, 100);
  EXPECT_FALSE(bench.traceDown(scene, 0.1F, 0.3F, 100, SEED_SOLID_ONLY).blocked);
}

INSTANTIATE_TEST_SUITE_P(BothTracers, Rays, testing::Values(Backend::Host, Backend::Device));

std::vector<GpuRay> raysThrough(const Bounds& bounds, uint count) {
  std::mt19937 random(7);
  const auto point = [&](float spread) {
    std::uniform_real_distribution<float> share(-spread, 1 + spread);
    const vec3 shares{share(random), share(random), share(random)};
    return glm::mix(vec3(bounds.low.x, bounds.low.y, bounds.low.z), vec3(bounds.high.x, bounds.high.y, bounds.high.z),
                    shares);
  };
  std::vector<GpuRay> rays;
  for (uint i = 0; i < count; ++i) {
    const vec3 from = point(0.5F);
    rays.push_back(makeRay(from, glm::normalize(point(0) - from), 1e30F, i));
  }
  return rays;
}

/// Returns how many hit. A ray that grazes an edge may go either way.
std::size_t expectSameHits(const std::vector<Found>& host, const std::vector<Found>& device) {
  std::size_t differing = 0;
  for (std::size_t i = 0; i < host.size(); ++i) {
    const Found& a = host[i];
    const Found& b = device[i];
    const bool same =
        a.instance == b.instance && a.blocked == b.blocked &&
        (a.instance == NO_HIT || (a.triangle == b.triangle && glm::distance(a.weights, b.weights) < 0.01F &&
                                  std::abs(a.distance / b.distance - 1) < 1e-3F));
    differing += same ? 0 : 1;
  }
  EXPECT_LE(differing, host.size() / 500);
  return std::ranges::count(host, true, &Found::blocked);
}

TEST(Tracers, AgreeOnInstancesOfEveryKindOfMaterial) {
  Scene scene = darkScene();
  const Mesh knot(shapes::knot());
  const Texture holes{.bitmap = bitmapOf(2, {{9, 9, 9, 0}, {9, 9, 9, 255}, {9, 9, 9, 255}, {9, 9, 9, 60}}),
                      .scale = {3, 3}};
  double x = 0;
  for (const Material& material :
       {matte(), Material{.alphaMode = Material::AlphaMode::Mask, .baseColorTexture = holes},
        Material{.alphaMode = Material::AlphaMode::Blend, .baseColorTexture = holes}, Material{.transmission = 0.6F}}) {
    scene.addObject(knot, scene.addMaterial(material),
                    {.translation = {x++, 0, 0}, .rotation = {0.6, 0, 0, 0.8}, .scale = {1, -0.7, 1.2}});
  }
  const std::vector<GpuRay> rays = raysThrough(scene.bounds(), 3000);
  EXPECT_GT(expectSameHits(RayBench(Backend::Host).trace(scene, rays), RayBench(Backend::Device).trace(scene, rays)),
            1000U);
}

TEST(Tracers, RefitASkinnedMeshToWhatAFreshTreeFinds) {
  SKIP_WITHOUT_ASSETS();
  Scene scene = darkScene();
  scene.play(scene.load(asset("khronos/Fox/Fox.glb")), {{.clip = "Run"}});
  const std::vector<GpuRay> rays = raysThrough(scene.bounds(), 2000);
  RayBench host(Backend::Host);
  RayBench device(Backend::Device);
  const std::vector<Found> first = host.trace(scene, rays);
  expectSameHits(first, device.trace(scene, rays));
  for (const double time : {0.2, 0.5}) {
    scene.setTime(time);
    const std::vector<Found> fresh = RayBench(Backend::Host).trace(scene, rays);
    EXPECT_GT(expectSameHits(host.trace(scene, rays), fresh), 300U);
    expectSameHits(device.trace(scene, rays), fresh);
    EXPECT_FALSE(std::ranges::equal(first, fresh, {}, &Found::blocked, &Found::blocked));
  }
}

TEST(Tracers, FollowAMeshThroughMorePosesThanATreeIsRefittedFor) {
  SKIP_WITHOUT_ASSETS();
  Scene scene = darkScene();
  scene.play(scene.load(asset("khronos/Fox/Fox.glb")), {{.clip = "Run"}});
  const std::vector<GpuRay> rays = raysThrough(scene.bounds(), 300);
  RayBench host(Backend::Host);
  RayBench device(Backend::Device);
  for (int pose = 0; pose < 66; ++pose) {
    scene.setTime(0.05 * pose);
    const std::vector<Found> found = device.trace(scene, rays);
    if (pose >= 62) expectSameHits(found, host.trace(scene, rays));
  }
}

TEST(Tracers, GiveAGpuTheHitsThatACpuGets) {
  Scene scene = darkScene();
  add(scene, shapes::sphere(16));
  const std::vector<GpuRay> rays = raysThrough(scene.bounds(), 777);
  EXPECT_GT(
      expectSameHits(RayBench(Backend::Host, true).trace(scene, rays), RayBench(Backend::Host).trace(scene, rays)),
      300U);
}

}  // namespace
}  // namespace kerare::test
