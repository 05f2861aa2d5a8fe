#include <fmt/format.h>
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "io/height_map_reader.hpp"
#include "scene/plant.hpp"
#include "stages/geometry/vegetation/plant_levels.hpp"
#include "support/landscapes.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

Picture sixteenBitGrey(unsigned width, const std::vector<std::uint16_t>& values) {
  Picture picture{width, static_cast<unsigned>(values.size()) / width, PixelFormat::Hdr10};
  for (const std::uint16_t value : values) picture.hdr10.insert(picture.hdr10.end(), {value, value, value, 65535});
  return picture;
}

RC_GTEST_PROP(HeightMap, KeepsAllSixteenBitsAndRefusesOrReadsADamagedFile, ()) {
  const Scratch scratch;
  const auto width = *rc::gen::inRange(2U, 6U);
  const auto values = *rc::gen::container<std::vector<std::uint16_t>>(
      std::size_t{3} * width, rc::gen::resize(100, rc::gen::arbitrary<std::uint16_t>()));
  sixteenBitGrey(width, values).save(scratch / "a.png");
  const auto map = loadHeightMap(scratch / "a.png");
  RC_ASSERT(map->width == width);
  for (std::size_t i = 0; i < values.size(); ++i) RC_ASSERT(std::lround(map->values.at(i) * 65535) == values[i]);

  Bytes bytes = readFile(scratch / "a.png");
  bytes[*rc::gen::inRange<std::size_t>(0, bytes.size())] ^= *rc::gen::arbitrary<std::uint8_t>();
  HeightMap damaged;
  static_cast<void>(errorOf([&] { damaged = decodeHeightMap(bytes); }));
  RC_ASSERT(damaged.values.size() == std::size_t{damaged.width} * damaged.height);
}

TEST(HeightMap, ReadsAnExrAsItIs) {
  const Scratch scratch;
  Picture picture{2, 2, PixelFormat::Linear, {}, std::vector<float>(16, -412.25F)};
  picture.save(scratch / "a.exr");
  EXPECT_THAT(loadHeightMap(scratch / "a.exr")->values, testing::Each(-412.25F));
  picture.linear[4] = NAN;
  picture.save(scratch / "a.exr");
  EXPECT_THAT(errorOf([&] { loadHeightMap(scratch / "a.exr"); }),
              HasSubstr("a.exr: column 1, row 0: the height is not finite"));
}

RC_GTEST_PROP(Plant, AnyMeshEndsInLevelsThatMerge, (bool leafy)) {
  MeshData mesh;
  mesh.positions =
      *rc::gen::container<std::vector<float>>(600, rc::gen::cast<float>(rc::gen::resize(100, rc::gen::inRange(-9, 9))));
  mesh.indices = *rc::gen::container<std::vector<uint>>(std::size_t{3} * *rc::gen::inRange(5U, 300U),
                                                        rc::gen::resize(100, rc::gen::inRange(0U, 200U)));
  Scene scene;
  add(scene, mesh, {.doubleSided = leafy});
  const std::vector<PlantLevel> levels = buildPlantLevels(*makePlant(scene));
  RC_ASSERT(levels.back().merges());
  for (const PlantLevel& level : levels) {
    const auto& [geometry, next, isLeafy] = level.parts[0];
    RC_ASSERT(next.size() == geometry.positions.size());
    for (const uint index : geometry.indices) RC_ASSERT(isFinite(geometry.positions.at(index) + next[index]));
  }
}

TEST(OutdoorsFile, HoldsWhatItsKeysSay) {
  const Scratch scratch;
  sixteenBitGrey(2, {0, 1, 2, 65535}).save(scratch / "h.png");
  Scene scene;
  loadSceneFile(scene, scratch.write("a.toml", R"(version = 1
wind = [1, 0, 2]
sky = { hour = 17.5, clouds = 0.25, rotation = 10 }
water = [{ position = [0, 3, 0], wave_length = 40 }, { size = [4, 2, 8], foam = 0.25 }]
[terrain]
file = "h.png"
size = [50, 20, 60]
layer = [{ base_color_texture = "h.png", size = 3, slopes = [30, 90] }]
[[vegetation]]
file = "demo:grass"
density = 5
distance = 20
mask_texture = "h.png"
[[model]]
file = "demo:materials"
material = { name = "floor", height_texture = "h.png", detail_color_texture = "h.png", detail_scale = 9, layer = { amount = 0.5 } }
)"));
  EXPECT_EQ(scene.environment(), (Environment{.rotation = 10, .sky = Sky{.hour = 17.5F, .clouds = 0.25F}}));
  const Outdoors outdoors = scene.outdoors();
  EXPECT_EQ(outdoors.wind, (Vec3{1, 0, 2}));
  EXPECT_EQ(outdoors.waters.at(0), (Water{.position = {0, 3, 0}, .waveHeight = 1, .waveLength = 40}));
  EXPECT_EQ(outdoors.waters.at(1).size, (Vec3{4, 2, 8}));
  EXPECT_EQ(scene.bounds().high, (Vec3{25, 20, 30}));
  EXPECT_EQ(outdoors.terrain.value_or(Terrain()).material.layers.at(0).slopes[0], 30);
  EXPECT_EQ(outdoors.vegetation.at(0).maskTexture->width, 2U);
  const Material floor = scene.material(scene.findMaterial("floor").value_or(MaterialId::None));
  EXPECT_TRUE(floor.heightTexture.bitmap);
  EXPECT_EQ(floor.detailColorTexture.scale[1], 9);
  EXPECT_EQ(floor.layers.at(0).amount, 0.5F);
}

TEST(OutdoorsFile, VersionOneOpensWhole) {
  Scene scene;
  const Warnings warnings;
  loadSceneFile(scene, sourceFolder() / "tests/api/version-1/outdoors.toml");
  EXPECT_THAT(warnings.lines, testing::IsEmpty());
  EXPECT_EQ(scene.environment().sky,
            (Sky{.hour = 17.5F, .speed = 0.5F, .latitude = 52, .day = 170, .haze = 2, .clouds = 0.25F}));
  const Outdoors outdoors = scene.outdoors();
  const Terrain terrain = outdoors.terrain.value_or(Terrain());
  ASSERT_TRUE(terrain.heightMap);
  EXPECT_EQ(terrain.heightMap->values, noiseHeightMap(33, 3, 7)->values);
  EXPECT_EQ(terrain.material.layers.at(0).slopeBlend, 5);
  EXPECT_THAT(outdoors.vegetation.at(0).scales, testing::ElementsAre(0.5F, 2));
  EXPECT_EQ(outdoors.waters.at(0),
            (Water{{0, -2, 0}, {4, 2, 8}, 0.125F, 2, 1.5F, 0.25F, {0.5F, 0.25F, 0.125F}, {0, 0.125F, 0.25F}}));
  EXPECT_EQ(scene.material(scene.findMaterial("floor").value_or(MaterialId::None)).heightDepth, 0.125F);
}

TEST(OutdoorsFile, WhatCanHaveNoEffectIsWarnedOf) {
  const Scratch scratch;
  for (const auto& [text, message] :
       {std::pair{"[terrain]\n[[vegetation]]\nfile = 'demo:rock'\nheights = [5, 9]", "line 3: nothing grows"},
        {"[[portal]]\nlow = [0, 0, 0]\nhigh = [1, 1, 1]", "1 of the portals touch no room"}}) {
    Scene scene;
    const Warnings warnings;
    loadSceneFile(scene, scratch.write("a.toml", fmt::format("version = 1\n{}\n", text)));
    EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::AllOf(HasSubstr("a.toml"), HasSubstr(message))));
  }
}

TEST(OutdoorsFile, MistakesAreNamedWithTheirLine) {
  const Scratch scratch;
  for (const auto& [text, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"[sky]\nhour = 25", "line 3: 'hour' must be a number from 0 to 24"},
           {"[environment]\n[sky]", "line 3: 'sky' cannot be given together with 'environment'"},
           {"[terrain]\nfile = 'a.toml'", "not a PNG or OpenEXR height map"},
           {"[terrain]\nseed = 3", "line 2: 'hills' is missing"},
           {"[terrain]\nsize = [1, 0, 1]", "line 3: 'size' must be from 1e-06 to 1e+06, and is 0"},
           {"[[terrain.layer]]\nslopes = [50, 20]", "line 3: 'slopes' must be [least, greatest]"},
           {"[[vegetation]]\nfile = 'demo:grass'", "line 2: vegetation needs a terrain"},
           {"[terrain]\n[[vegetation]]\nfile = 'demo:elm'", "line 4: demo:elm: no such plant; there are oak"},
           {"[terrain]\n[[vegetation]]\nfile = 'demo:grass'\ndensity = 9",
            "line 3: a vegetation would have up to 9000000 plants"},
           {"[[water]]\nwave_height = 9", "line 3: 'wave_height' must be at most 2.5, an eighth of 'wave_length'"},
           {"[[vegetation]]\nmask = 1", "did you mean 'mask_texture'?"},
           {"[sky]\nbarometer = 1", "line 3: unknown key 'barometer'; here there are hour, speed"}}) {
    Scene scene;
    const auto path = scratch.write("a.toml", fmt::format("version = 1\n{}\n", text));
    EXPECT_THAT(errorOf([&] { loadSceneFile(scene, path); }), HasSubstr(message));
    EXPECT_EQ(scene.outdoors(), Outdoors());
  }
}

}  // namespace
}  // namespace kerare::test
