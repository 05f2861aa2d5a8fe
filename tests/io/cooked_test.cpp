#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <random>

#include "io/cooked/cooked_file.hpp"
#include "io/png_writer.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "scene/paged_bitmap.hpp"
#include "scene/scene_data.hpp"
#include "support/boulder.hpp"
#include "support/gltf_builder.hpp"
#include "support/loaded.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// A grid of 1,152 triangles from -1 to 1 in X and Z, unlit, with a texture of 128x128 in stripes of one texel: red and
/// blue. Also a skinned and morphed triangle, a lamp and a camera. Over 2 s, its clip carries the grid 4 m along X and
/// brightens the lamp from 10 to 30 cd.
std::filesystem::path firstVersion() { return sourceFolder() / "tests/io/version1.kcook"; }

Bytes noisyPng(unsigned side, unsigned seed, int least) {
  std::mt19937 random(seed);
  Bytes rgba(std::size_t{4} * side * side);
  for (std::uint8_t& byte : rgba) byte = least + random() % (256 - least);
  return encodePng(side, side, rgba);
}

Gltf texturedBoulder(unsigned segments, unsigned side) {
  const MeshData mesh = boulder(segments);
  Gltf file(mesh.positions);
  file.set("attributes/NORMAL", file.accessor("VEC3", mesh.normals));
  file.set("attributes/TEXCOORD_0", file.accessor("VEC2", mesh.uv0));
  file.set("indices", file.accessor("SCALAR", mesh.indices)).paint(noisyPng(side, 1, 0));
  file.set("/materials/0/pbrMetallicRoughness/metallicFactor", "0");
  return file;
}

std::filesystem::path cookedFrom(const std::filesystem::path& source, const LoadOptions& options = {}) {
  const std::filesystem::path destination = std::filesystem::path(source).replace_extension(".kcook");
  cook(source, destination, options);
  return destination;
}

void readEveryPage(const Model& model) {
  for (const std::vector<Primitive>& mesh : model.meshes) {
    for (const Primitive& primitive : mesh) {
      const auto& hierarchy = primitive.geometry->hierarchy;
      for (uint group = 0; hierarchy && group < hierarchy->groups.size(); ++group) hierarchy->read(group);
    }
  }
  for (const Material& material : model.materials) {
    const auto& bitmap = material.baseColorTexture.bitmap;
    const PagedBitmap* paged = bitmap ? pagesOf(*bitmap) : nullptr;
    if (paged == nullptr) continue;
    paged->original();
    for (const TextureUse& use : paged->uses) paged->levels(use, 0, false), paged->levels(use, 0, true);
  }
}

TEST(Cooked, TheFirstVersionStillOpens) {
  const Scene scene = loaded(firstVersion(), 1);
  EXPECT_EQ(scene.statistics().triangles, 1153);
  EXPECT_THAT(boundsNamed(scene, "grid").low, isAt(1, 0, -1));
  EXPECT_THAT(boundsNamed(scene, "flag").high, isAt(1, 7, 0.5));
  EXPECT_EQ(scene.light(scene.findNode("lamp").value()).intensity, 20);
  EXPECT_NEAR(cameraNamed(scene, "eye").fov, glm::degrees(0.5), 1e-9);
  for (const char* compression : {"never", "always"}) {
    const Picture picture = renderer().still(loaded(firstVersion()), shotFromAbove(2, 128),
                                             rawSettings({{"textures.compression", compression}}));
    EXPECT_TRUE(isNear(pixel(picture, 20, 100), vec4(1, 0, 0, 1), 0.05));
    EXPECT_TRUE(isNear(pixel(picture, 21, 100), vec4(0, 0, 1, 1), 0.05));
  }
}

TEST(Cooked, ShowsWhatItsSourceDoes) {
  const Scratch folder;
  Gltf file = texturedBoulder(64, 128);
  file.set("/images/1/bufferView", file.view(noisyPng(128, 2, 100))).set("/textures/1/source", "1");
  file.set("/materials/0/pbrMetallicRoughness/metallicRoughnessTexture/index", "0");
  file.set("/materials/0/normalTexture/index", "1").set("/materials/0/alphaMode", "'MASK'");
  const auto source = folder.write("a.glb", file.glb());
  const Scene before = loaded(source);
  Scene after = loaded(cookedFrom(source));
  EXPECT_EQ(after.statistics().triangles, before.statistics().triangles);
  EXPECT_EQ(after.bounds().high, before.bounds().high);
  const Shot shot = shotOf({0, 0.5, 2.5}, {}, 192);
  for (const char* compression : {"never", "always"}) {
    const Settings settings = rawSettings({{"lod.error", "0"}, {"textures.compression", compression}});
    EXPECT_GT(psnr(renderer().still(after, shot, settings), renderer().still(before, shot, settings)), 45)
        << compression;
  }
  // For a use that it was not cooked for, a texture's levels are made from its own texels.
  Scene changed = before;
  for (Scene* scene : {&changed, &after}) {
    const MaterialId id = scene->materials(scene->describe(NodeId::None).children[0])[0];
    scene->setMaterial(id, {.baseColorTexture = scene->material(id).normalTexture, .unlit = true});
  }
  const Settings whole = rawSettings({{"lod.error", "0"}});
  EXPECT_GT(psnr(renderer().still(after, shot, whole), renderer().still(changed, shot, whole)), 60);
}

TEST(Cooked, StreamsWithinTheBudgetWithRaysAndWithout) {
  const Scratch folder;
  Gltf file = texturedBoulder(256, 1024);
  const Scene scene = loaded(cookedFrom(folder.write("a.glb", file.glb())));
  // Whole, the mesh takes 4 MiB and the texture 5.3.
  for (const char* preset : {"draft", "high", "ultra"}) {
    const Picture whole = renderer().still(scene, shotOf({0, 0, 4}, {}, 64), bounceSettings(preset));
    EXPECT_GT(
        psnr(renderer().still(scene, shotOf({0, 0, 4}, {}, 64), bounceSettings(preset, {{"streaming.budget", "3"}})),
             whole),
        40)
        << preset;
    EXPECT_LE(renderer().report().streamedBytes, 3 << 20) << preset;
  }
  for (const double turn : {0, 1, 2, 3}) {
    const Shot near = shotOf({1.3 * std::sin(turn), 0, 1.3 * std::cos(turn)}, {}, 128, 70);
    EXPECT_EQ(
        leastOf(renderer().frame(
                    scene, near,
                    rawSettings({{"streaming.budget", "1"}, {"lod.error", "0"}, {"background.mode", "transparent"}})),
                3),
        1);
    EXPECT_LE(renderer().report().streamedBytes, 1 << 20);
  }
  const Material material = scene.material(scene.materials(scene.describe(NodeId::None).children[0])[0]);
  EXPECT_EQ(material.baseColorTexture.bitmap->width, 32);
  EXPECT_FALSE(pagesOf(*material.baseColorTexture.bitmap)->isKept);
}

TEST(Cooked, GroupsArriveInTimeAsTheCameraComesNear) {
  const Scratch folder;
  const auto source = folder.write("a.glb", texturedBoulder(384, 4).glb());
  const std::array scenes{loaded(source), loaded(cookedFrom(source))};
  std::array<std::vector<Picture>, 2> films;
  std::array<std::size_t, 2> firstUploads{};
  for (const std::size_t i : {0, 1}) {
    for (const double distance : {30.0, 12.0, 6.0, 3.0, 2.0, 1.4, 1.2}) {
      Shot shot = shotOf({distance * std::sin(distance), 0, distance * std::cos(distance)}, {}, 96);
      shot.cut = films[i].empty();
      films[i].push_back(renderer().frame(scenes[i], shot, rawSettings()));
      if (shot.cut) firstUploads[i] = renderer().report().uploadedBytes;
    }
  }
  EXPECT_LT(firstUploads[1], firstUploads[0] / 4);
  for (std::size_t i = 0; i < films[0].size(); ++i) EXPECT_EQ(differingPixels(films[0][i], films[1][i]), 0) << i;
}

TEST(Cooked, KeepsThePlaceAndClipsOfOtherFormats) {
  const Scratch folder;
  for (const auto& entry : std::filesystem::directory_iterator(sourceFolder() / "tests/io/exports")) {
    if (extensionOf(entry.path()) != ".fbx" && extensionOf(entry.path()) != ".dae") continue;
    const Warnings ignored;
    const LoadOptions moved{.transform = {{1, 2, 3}}};
    cook(entry.path(), folder / "a.kcook", moved);
    Scene source;
    source.load(entry.path(), moved);
    source.setTime(0.4);
    const Scene scene = loaded(folder / "a.kcook", 0.4);
    EXPECT_TRUE(isNear(toGlm(scene.bounds().high), toGlm(source.bounds().high))) << entry.path();
    EXPECT_EQ(scene.clips().size(), source.clips().size());
    ASSERT_EQ(scene.cameras().size(), source.cameras().size());
    for (std::size_t i = 0; i < scene.cameras().size(); ++i) EXPECT_EQ(scene.cameras()[i].fov, source.cameras()[i].fov);
  }
}

TEST(Cooked, ASceneFileTakesItsModelsAlong) {
  const Scratch folder;
  folder.write("t.glb", Gltf().glb());
  const auto source = folder.write(
      "s.toml",
      "version = 1\npreset = 'draft'\n[[model]]\nfile = 't.glb'\n[[model]]\nfile = 't.glb'\nposition = [3, 0, 0]\n");
  const auto cooked = cookedFrom(source);
  std::filesystem::remove(source), std::filesystem::remove(folder / "t.glb");
  Scene scene;
  EXPECT_EQ(loadSceneFile(scene, cooked).preset, "draft");
  EXPECT_THAT(scene.bounds().high, isAt(4, 1, 0));
  EXPECT_EQ(scene.statistics().meshes, 1);
  EXPECT_THAT(errorOf([&] { scene.load(cooked); }), HasSubstr("s.kcook: it was cooked from a scene file"));
}

TEST(Cooked, IsRefusedOnceASourceHasChanged) {
  const Scratch folder;
  const Gltf file;
  std::string binary(file.binary());
  folder.write("t.bin", binary);
  const auto cooked = cookedFrom(folder.write("t.gltf", file.text("t.bin")));
  const Bytes first = readFile(cooked);
  const Scene open = loaded(cooked);
  folder.write("t.bin", binary);
  EXPECT_EQ(errorOf([&] { loaded(cooked); }), "no error");
  EXPECT_EQ(readFile(cookedFrom(folder / "t.gltf")), first);
  binary[0] = 1;
  folder.write("t.bin", binary);
  EXPECT_THAT(errorOf([&] { loaded(cooked); }), HasSubstr("t.kcook: it is stale: 't.bin' has changed"));
  std::filesystem::remove(folder / "t.bin");
  EXPECT_EQ(loaded(cooked).statistics().triangles, 1);
}

TEST(Cooked, AFailureLeavesTheOldFile) {
  const Scratch folder;
  folder.write("t.kcook", "old");
  EXPECT_THAT(errorOf([&] { cookedFrom(folder.write("t.glb", "glTF")); }), HasSubstr("t.glb"));
  EXPECT_EQ(asText(readFile(folder / "t.kcook")), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 2);
}

TEST(Cooked, DamageIsNamedWhenAPictureMeetsIt) {
  const Scratch folder;
  Bytes bytes = readFile(firstVersion());
  bytes[8] = 2;
  EXPECT_THAT(errorOf([&] { loaded(folder.write("new.kcook", asText(bytes))); }),
              HasSubstr("new.kcook: byte 8: version 2"));
  bytes[8] = 1;
  const Scene cut = loaded(folder.write("cut.kcook", asText(bytes)));
  std::filesystem::resize_file(folder / "cut.kcook", 0);
  const auto draw = [](const Scene& scene) {
    return errorOf([&] { renderer().still(scene, shotFromAbove(2), rawSettings({{"lod.error", "0"}})); });
  };
  EXPECT_THAT(draw(cut), AllOf(HasSubstr("cut.kcook"), HasSubstr("shrunk")));
  const Scene sound = loaded(firstVersion());
  // The last page before the directory is the mesh's.
  cooked::PagePlace place;
  std::memcpy(static_cast<void*>(&place), &bytes[bytes.size() - sizeof place], sizeof place);
  bytes[place.offset - 1] ^= 1;
  EXPECT_THAT(draw(loaded(folder.write("bad.kcook", asText(bytes)))),
              AllOf(HasSubstr("bad.kcook: group"), HasSubstr("checksum")));
  EXPECT_EQ(draw(sound), "no error");
}

RC_GTEST_PROP(Cooked, AnyChangedOrMissingByteIsRefusedByName, ()) {
  static const Scratch folder;
  Bytes bytes = readFile(firstVersion());
  const std::size_t at = *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, bytes.size()));
  if (*rc::gen::inRange(0, 4) == 1) {
    bytes.resize(at);
  } else {
    bytes[at] ^= *rc::gen::nonZero<std::uint8_t>();
  }
  const auto path = folder.write("damaged.kcook", asText(bytes));
  RC_ASSERT(errorOf([&] { readEveryPage(cooked::readModel(path, {})); }).starts_with(path.string() + ": "));
}

RC_GTEST_PROP(Cooked, ADirectoryWithARightChecksumIsRefusedOrSafeToUse, ()) {
  static const auto file = std::make_shared<const cooked::PageFile>(firstVersion());
  std::mt19937 random(*rc::gen::resize(100, rc::gen::arbitrary<unsigned>()));
  for (int round = 0; round < 20; ++round) {
    Bytes directory = file->directory();
    for (unsigned i = 0; i <= random() % 3; ++i)
      directory[random() % directory.size()] = random() % 3 == 0 ? 255 : random() % 4;
    // Anything but an `Error` fails the test.
    errorOf([&] {
      const auto model = cooked::decodeContents(directory, file).parts.at(0).model;
      SceneData scene;
      scene.addModel(model, dmat4(1));
      scene.setTime(0.5);
      scene.content().instances.forEach([&](uint, const Instance& instance) {
        const GeometryRef mesh = inFullDetail(instance.geometry);
        RC_ASSERT(std::ranges::all_of(mesh->indices, [&](uint index) { return index < mesh->positions.size(); }));
        RC_ASSERT(scene.content().materials.find(instance.material) != nullptr);
        if (instance.pose) RC_ASSERT(posePositions(*mesh, *instance.pose).size() == mesh->positions.size());
      });
      readEveryPage(*model);
    });
  }
}

}  // namespace
}  // namespace kerare::test
