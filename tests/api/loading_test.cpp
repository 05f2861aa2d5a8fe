#include <gmock/gmock.h>

#include <thread>

#include "core/parallel.hpp"
#include "core/watched_work.hpp"
#include "kerare/kerare.hpp"
#include "support/gltf_builder.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

TEST(Loading, GivesWhatLoadDoesAndItsProgressNeverFalls) {
  const Scratch folder;
  Loading loading(folder.write("one.glb", Gltf().glb()), {.transform = {{5, 0, 0}}});
  for (double before = 0; !loading.ready(); std::this_thread::yield()) {
    const double now = loading.progress();
    EXPECT_GE(now, std::exchange(before, now));
  }
  EXPECT_EQ(loading.progress(), 1);
  Scene scene;
  EXPECT_EQ(scene.bounds(loading.addTo(scene)).high, (Vec3{6, 1, 0}));
  loading.addTo(scene);
  EXPECT_EQ(scene.statistics().instances, 2U);
  EXPECT_EQ(scene.statistics().meshes, 1U);

  loading.cancel();
  EXPECT_THAT(errorOf([&] { loading.addTo(scene); }), HasSubstr("one.glb: its loading was cancelled"));
  EXPECT_EQ(errorOf([&] { Loading(folder / "no.glb").addTo(scene); }), errorOf([&] { scene.load(folder / "no.glb"); }));
  EXPECT_EQ(scene.statistics().instances, 2U);
}

TEST(Loading, ReadsASceneFilesModelsAheadOfLoadSceneFile) {
  const Scratch folder;
  folder.write("one.glb", Gltf().glb());
  const auto file =
      folder.write("scene.toml", "version = 1\nmodel = [{ file = 'one.glb' }, { file = 'demo:materials' }]");
  const Loading loading(file);
  Scene scene;
  EXPECT_THAT(errorOf([&] { loading.addTo(scene); }), HasSubstr("scene.toml: a scene file is added by loadSceneFile"));
  WatchedWork work;
  {
    const WatchedWork::Scope scope(&work);
    EXPECT_EQ(loadSceneFile(scene, file).models.size(), 2U);
  }
  EXPECT_EQ(work.planned, 0U) << "no mesh was read again";

  const auto broken = folder.write("broken.toml", "version = 1\n[[model]]\nfile = 'no.glb'");
  EXPECT_EQ(errorOf([&] { Loading(broken).addTo(scene); }), errorOf([&] { loadSceneFile(scene, broken); }));
}

TEST(Loading, WeighsEachPartAlikeHoweverManyJobsItHas) {
  WatchedWork work;
  const WatchedWork::Scope scope(&work);
  work.beginPart(0, 4);
  parallelFor(99, [](std::size_t) {});
  EXPECT_DOUBLE_EQ(work.fractionDone(), 0.99 / 4);
  work.beginPart(1, 4);
  EXPECT_DOUBLE_EQ(work.fractionDone(), 0.25);
  parallelFor(1, [](std::size_t) {});
  EXPECT_DOUBLE_EQ(work.fractionDone(), 0.375);
}

TEST(Loading, CountsJobsOnEveryThreadAndStartsNoneOnceCancelled) {
  WatchedWork work;
  const WatchedWork::Scope scope(&work);
  parallelFor(4, [](std::size_t) { parallelFor(5, [](std::size_t) {}); });
  EXPECT_EQ(work.done, 24U);
  EXPECT_EQ(work.planned, 24U);
  EXPECT_THROW(parallelFor(10000, [&](std::size_t) { work.cancelled = true; }), WorkCancelled);
  EXPECT_LE(work.done, 24 + std::thread::hardware_concurrency());
  EXPECT_THROW((void)Gltf().read(), WorkCancelled);
}

}  // namespace
}  // namespace kerare::test
