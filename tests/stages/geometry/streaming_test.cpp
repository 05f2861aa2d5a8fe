#include <random>

#include "platform/files.hpp"
#include "support/display.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

std::shared_ptr<const Bitmap> speckles(unsigned side, unsigned seed) {
  std::mt19937 random(seed);
  Bitmap bitmap{side, side, Bytes(std::size_t{4} * side * side)};
  for (std::uint8_t& byte : bitmap.rgba) byte = static_cast<std::uint8_t>(random());
  return std::make_shared<const Bitmap>(std::move(bitmap));
}

/// A row of tiles 3 m apart along X, each with a texture of its own.
Scene gallery(unsigned count, const std::function<unsigned(unsigned)>& sideOf) {
  Scene scene;
  for (unsigned i = 0; i < count; ++i) {
    Material material = matte();
    material.baseColorTexture.bitmap = speckles(sideOf(i), i);
    if (i % 2 == 1) material.alphaMode = Material::AlphaMode::Blend;
    add(scene, shapes::plane(), material, {{3.0 * i, 0, 0}});
  }
  return scene;
}

Shot overTile(double tile, unsigned size = 192) { return shotOf({3 * tile, 2, 0.5}, {3 * tile, 0, 0}, size); }

TEST(Streaming, AQuarterOfTheTexturesGivesTheSamePicture) {
  // 12 of 1.33 MiB.
  const Scene scene = gallery(12, [](unsigned) { return 512; });
  const std::array whole{renderer().still(scene, overTile(0), rawSettings()),
                         renderer().still(scene, overTile(7), rawSettings())};
  EXPECT_EQ(renderer().report().streamedBytes, 0);
  for (const unsigned i : {0U, 1U, 0U}) {
    EXPECT_GT(psnr(renderer().still(scene, overTile(7 * i), rawSettings({{"streaming.budget", "4"}})), whole[i]), 50);
    EXPECT_LE(renderer().report().streamedBytes, 4 << 20);
  }
  EXPECT_LT(psnr(renderer().still(scene, overTile(0), rawSettings({{"streaming.budget", "0.5"}})), whole[0]), 40);
}

TEST(Streaming, AFrameThatDoesNotWaitCatchesUp) {
  const Scene scene = gallery(4, [](unsigned) { return 512; });
  Shot shot = overTile(2);
  const Picture whole = renderer().frame(scene, shot, rawSettings());
  shot.waitsForData = false;
  const Settings settings = rawSettings({{"streaming.budget", "2"}});
  EXPECT_LT(psnr(renderer().frame(scene, shot, settings), whole), 30);
  EXPECT_TRUE(renderer().report().streaming);
  EXPECT_TRUE(eventually([&] { return psnr(renderer().frame(scene, shot, settings), whole) > 50; }));
}

TEST(Streaming, StartedFramesGetTheirLevelsAFixedNumberOfFramesLater) {
  const Scene scene = gallery(8, [](unsigned) { return 512; });
  const Picture whole = renderer().frame(scene, overTile(7), rawSettings());
  for (const char* inFlight : {"1", "3"}) {
    const Settings settings = rawSettings({{"streaming.budget", "3"}, {"device.frames_in_flight", inFlight}});
    Shot first = overTile(0);
    first.cut = true;
    renderer().frame(scene, first, settings);
    std::vector<PendingPicture> started(4);
    for (PendingPicture& frame : started) frame = renderer().startFrame(scene, overTile(7), settings);
    EXPECT_LT(psnr(started[2].get().picture, whole), 40);
    EXPECT_GT(psnr(started[3].get().picture, whole), 50);
  }
}

TEST(Streaming, ThePoolIsCompactedAsItFragments) {
  Scene scene = gallery(300, [](unsigned i) { return 33 + i % 31; });
  const Settings settings = rawSettings({{"streaming.budget", "16"}});
  renderer().still(scene, overTile(0, 32), settings);
  const std::size_t full = renderer().report().streamedBytes;
  // Seven in eight go, which leaves something in every block.
  const std::vector<NodeId> tiles = scene.describe(NodeId::None).children;
  for (std::size_t i = 0; i < tiles.size(); ++i) {
    if (i % 8 == 0) continue;
    const MaterialId material = scene.materials(tiles[i]).at(0);
    scene.remove(tiles[i]);
    scene.remove(material);
  }
  const Picture compacted = renderer().still(scene, overTile(8, 32), settings);
  EXPECT_LT(renderer().report().streamedBytes, full / 3);
  EXPECT_EQ(differingPixels(compacted, renderer().still(scene, overTile(8, 32), rawSettings())), 0);
}

TEST(Streaming, MeshesKeepTheirDetailWhereItShows) {
  Scene scene;
  for (int i = 0; i < 8; ++i) add(scene, shapes::knot(), {}, {{3.0 * i, 0, 0}});
  renderer().still(scene, overTile(0, 32), rawSettings({{"streaming.budget", "64"}}));
  const std::size_t budget = renderer().report().streamedBytes / 3;
  const Settings settings =
      rawSettings({{"streaming.budget", std::to_string(static_cast<double>(budget) / 0x1p20).c_str()}});
  const std::array whole{renderer().still(scene, overTile(0), rawSettings()),
                         renderer().still(scene, overTile(5), rawSettings())};
  for (const unsigned i : {0U, 1U}) {
    EXPECT_GT(psnr(renderer().still(scene, overTile(5 * i), settings), whole[i]), 40);
    EXPECT_LE(renderer().report().streamedBytes, budget);
  }
}

}  // namespace
}  // namespace kerare::test
