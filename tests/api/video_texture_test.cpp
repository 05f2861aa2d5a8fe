#include <gmock/gmock.h>

#include "io/video_reader.hpp"
#include "support/filming.hpp"
#include "support/gltf_builder.hpp"
#include "support/sheets.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

/// Five seconds at ten frames a second, of which frame n has the grey 5 n.
std::filesystem::path writeRamp(const std::filesystem::path& path) {
  VideoWriter writer(path, {.width = 16, .height = 16, .fps = 10});
  for (int frame = 0; frame < 50; ++frame) {
    Picture picture{16, 16, PixelFormat::Srgb8};
    picture.srgb8 = filledBitmap(16, 16, glm::u8vec4(glm::u8vec3(5 * frame), 255)).rgba;
    writer.add(picture);
  }
  writer.finish();
  return path;
}

TEST(VideoTexture, AFrameIsTheSameInAnyOrderOfReading) {
  const Scratch folder;
  for (const char* name : {"a.mp4", "-b:%d.webm", "c.gif"}) {
    const VideoFile file = probeVideo(writeRamp(folder / name));
    EXPECT_EQ(file.frames, 50U) << name;
    VideoReader reader(file);
    for (const uint frame : {1U, 2U, 2U, 9U, 41U, 49U, 23U}) EXPECT_NEAR(reader.frame(frame)[1], 5 * frame, 2) << name;
  }
}

TEST(VideoTexture, MaterialsAndWidgetsFollowTheScenesTime) {
  const Scratch folder;
  const auto video = loadVideo(writeRamp(folder / "a.mp4"));
  Scene scene = darkScene();
  add(scene, sheetOf(), screenOf(video));
  scene.addUi({.widgets = {{.sprite = Widget::Sprite{video}}}, .height = 0});
  Shot shot = frontShot();
  shot.format = PixelFormat::Srgb8;
  const auto expectFrame = [&](double time, int frame) {
    scene.setTime(time);
    const Picture picture = renderer().frame(scene, shot, plainSettings());
    EXPECT_NEAR(centerOf(picture).y, 5 * frame, 2.1) << time;
    EXPECT_NEAR(pixel(picture, 8, 8).y, 5 * frame, 2) << time;
  };
  expectFrame(0.7, 7);
  expectFrame(0.75, 7);
  EXPECT_EQ(renderer().report().uploadedBytes, 0U);
  expectFrame(6.2, 12);
  scene.playVideo(video, {.start = 10, .speed = 2, .loop = false});
  expectFrame(3, 0);
  expectFrame(11, 20);
  expectFrame(99, 49);
}

TEST(VideoTexture, WhatIsNoVideoIsAnErrorThatNamesIt) {
  const Scratch folder;
  EXPECT_THAT(errorOf([&] { loadVideo(folder / "no.mp4"); }), HasSubstr("no.mp4: there is no such file"));
  EXPECT_THAT(errorOf([&] { loadVideo(folder.write("bad.mp4", "words")); }), HasSubstr("bad.mp4: it is no video"));
  writeRamp(folder / "a.mp4");
  const auto list = folder.write("list.mp4", "ffconcat version 1.0\nfile a.mp4\n");
  EXPECT_THAT(errorOf([&] { loadVideo(list); }), HasSubstr("it is no video"));
  const ScopedVariable path("PATH", folder.path());
  EXPECT_THAT(errorOf([&] { loadVideo(folder / "a.mp4"); }),
              HasSubstr("ffprobe, which reads video: it is not on the PATH"));
}

TEST(SceneFileViews, ComeBackAsTheyWereWritten) {
  const Scratch folder;
  const TextureCamera camera{
      .width = 20, .fov = 70, .rate = 12, .layers = 5, .preset = "high", .changes = {{"bloom.enabled", "false"}}};
  const Mirror mirror{{2, 3}, 0.5F, 3, false};
  Scene source;
  const auto texture = source.textureOf(source.addTextureCamera(camera));
  const auto video = loadVideo(writeRamp(folder / "a.mp4"));
  const Material before = source.material(source.materials(source.load(folder.write("m.glb", Gltf().glb())))[0]);
  Material after = before;
  after.emissiveTexture = {texture};
  after.baseColorTexture = {video};

  SceneFileWriter writer(folder.path());
  writer.addTextureCamera("door", camera, texture, {{1, 2, 3}});
  EXPECT_THAT(errorOf([&] { writer.addTextureCamera("door", {}, nullptr); }), HasSubstr("no other has"));
  writer.addMirror(mirror);
  writer.nameFile(video, folder / "a.mp4");
  writer.playVideo(folder / "a.mp4", {.start = -2});
  writer.addModel(folder / "m.glb");
  writer.changeMaterial(0, before, after);
  writer.setLayers(0, 9);
  writer.setCastsShadows(0, false);
  SceneFileWriter moved(folder / "other");
  moved.addSceneFile(folder.write("a.toml", writer.text()));
  std::filesystem::create_directory(folder / "other");

  Scene scene;
  const NodeId model = loadSceneFile(scene, folder.write("other/b.toml", moved.text())).models[0];
  const NodeId door = scene.findNode("door").value();
  EXPECT_EQ(scene.textureCamera(door), camera);
  EXPECT_EQ(scene.transform(door).translation, (Vec3{1, 2, 3}));
  EXPECT_EQ(scene.mirror(scene.describe(NodeId::None).children[1]), mirror);
  EXPECT_EQ(scene.describe(model).layers, 9U);
  EXPECT_FALSE(scene.describe(model).castsShadows);
  const Material read = scene.material(scene.materials(model)[0]);
  EXPECT_EQ(read.emissiveTexture.bitmap, scene.textureOf(door));
  scene.remove(door);
  scene.addUi({.widgets = {{.sprite = Widget::Sprite{read.baseColorTexture.bitmap}}}, .height = 0});
  EXPECT_NEAR(pixel(renderer().still(scene, {.width = 16, .height = 16}, plainSettings()), 8, 8).y, 100, 2);

  EXPECT_THAT(errorOf([&] { loadSceneFile(scene, folder / "a.toml", true); }), HasSubstr("a confined file"));
  const auto typo =
      folder.write("c.toml", "version = 1\n[[texture_camera]]\nname = 'a'\n[[decal]]\ntexture = 'camera:b'");
  EXPECT_THAT(errorOf([&] { loadSceneFile(scene, typo); }),
              HasSubstr("c.toml: line 5: there is no texture camera 'b'"));
}

}  // namespace
}  // namespace kerare::test
