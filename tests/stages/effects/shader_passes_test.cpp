#include <gmock/gmock.h>

#include "support/rendering.hpp"

namespace kerare::test {
namespace {

using Place = ShaderPass::Place;

ShaderPass passOf(const char* name, Place place, const std::string& body) {
  return {name, place, {makeShader("#pragma kerare 1\n" + body)}};
}

ShaderPass pixelPass(const char* name, Place place, const std::string& statements) {
  return passOf(name, place, "void pixel(Pixel pixel, inout vec4 color) {" + statements + "}");
}

/// A glowing square in the middle of a view that is twice as wide.
class ShaderPasses : public testing::Test {
 protected:
  Scene scene = darkScene();
  NodeId square = add(scene, shapes::plane(), {.baseColor = {}, .emissive = {0.25F, 0.25F, 0.25F}}, {{0, 1, 0}});
  Shot shot = shotFromAbove(4, 16);
};

TEST_F(ShaderPasses, RunByPlaceAndThenInOrderAndSeeRadianceOrWhatTheDisplayShows) {
  scene.setPasses({pixelPass("last", Place::AfterToneCurve, "color.rgb = vec3(color.r, 0.2, pixel.uv.x);"),
                   pixelPass("double", Place::BeforeToneCurve, "color.rgb *= 2.0;"),
                   pixelPass("add", Place::AfterOpaque, "color.rgb += 0.75;"),
                   pixelPass("square", Place::AfterOpaque, "color.rgb *= color.rgb + 1.0;")});
  shot.format = PixelFormat::Srgb8;
  // ((0.25 + 0.75) * 2) * 2 is 4, and an eighth of that is 188 in sRGB.
  const vec4 seen = pixel(renderer().still(scene, shot, rawSettings({{"exposure.scale", "0.125"}})), 8, 8);
  EXPECT_LT(glm::distance(vec3(seen), vec3(188, 51, 255 * 8.5 / 16)), 1.5);
  std::vector<std::string> names;
  for (const PassInfo& pass : renderer().report().passes) {
    if (pass.name.ends_with(" shader pass")) names.push_back(pass.name);
  }
  EXPECT_THAT(names,
              testing::ElementsAre("add shader pass", "square shader pass", "double shader pass", "last shader pass"));
}

TEST_F(ShaderPasses, ReadDepthNormalsPlacesIdsValuesAndVelocity) {
  ShaderPass pass = passOf("read", Place::AfterOpaque, R"(uniform Texture map;
    void pixel(Pixel pixel, inout vec4 color) {
      const vec2 uv = vec2(9.5, 8.5) / 16.0;
      vec3 answers[5] = vec3[5](vec3(depthAt(uv), idAt(uv), idAt(vec2(-3))), normalAt(uv), positionAt(uv),
                                vec3(valuesAt(uv).zw, textureAt(map, uv).r), vec3(velocityAt(uv), pixel.time));
      color = vec4(answers[pixel.index.x % 5] + 1.0, 1.0);
    })");
  pass.shader.textures["map"].bitmap = bitmapOf(1, {{102, 0, 0, 255}});
  scene.setShaderValues(square, {0, 0, 5, 6});
  for (const Place place : {Place::AfterOpaque, Place::BeforeToneCurve}) {
    pass.place = place;
    scene.setPasses({pass});
    scene.setTransform(square, {{-0.5, 1, 0}});
    renderer().frame(scene, shot, rawSettings());
    scene.setTransform(square, {{0, 1, 0}});
    scene.setTime(2);
    const Picture picture = renderer().frame(scene, shot, rawSettings());
    const std::array expected{vec3(shot.camera.eye.y - 1, 1, 0), vec3(0, 1, 0), vec3(0.375, 1, 0.125), vec3(5, 6, 0.4),
                              vec3(0.125, 0, 2)};
    for (unsigned x = 0; x < expected.size(); ++x)
      EXPECT_LT(glm::distance(vec3(pixel(picture, x, 0)) - 1.0F, expected.at(x)), 0.01) << x;
  }
}

TEST_F(ShaderPasses, KeepAHistoryUntilACut) {
  scene.setPasses({pixelPass("count", Place::BeforeToneCurve, "color = historyAt(pixel.uv) + 1.0; keep(color);")});
  for (const float count : {1.0F, 2.0F, 3.0F, 1.0F}) {
    shot.cut = count == 1;
    EXPECT_EQ(centerOf(renderer().frame(scene, shot, rawSettings())).r, count);
  }
}

TEST_F(ShaderPasses, AComputePassHandsItsWordsToLaterPassesAndFrames) {
  ShaderPass count = passOf("count", Place::AfterGBuffer, R"(void compute(Pixel pixel) {
      if (depthAt(pixel.uv) < 1e30) addToWord(0, 1);
      raiseWord(1, pixel.index.x);
      setWord(2, previousWordAt(2) + 10);
      setWord(1000000, 1);
    })");
  count.threads = {12, 4};
  count.words = 3;
  scene.setPasses({count, pixelPass("show", Place::BeforeToneCurve,
                                    "color = vec4(wordAt(0), wordAt(1), wordAt(2) + wordAt(3), 1);")});
  for (const float sum : {10.0F, 20.0F}) {
    shot.cut = sum == 10;
    EXPECT_EQ(vec3(centerOf(renderer().frame(scene, shot, rawSettings()))), vec3(6 * 2, 11, sum));
  }
}

TEST_F(ShaderPasses, RepaintTheGBufferBeforeItIsLit) {
  scene.addSun({1, 1, 0}, 3);
  const Picture bare = renderer().still(scene, shot, rawSettings());
  Scene painted = darkScene();
  painted.addSun({1, 1, 0}, 3);
  add(painted, shapes::plane(), {.baseColor = {1, 0, 0}, .roughness = 1, .emissive = {0, 0, 2}}, {{0, 1, 0}});
  scene.setPasses({passOf("paint", Place::AfterGBuffer, R"(void repaint(Pixel pixel, inout Surface surface) {
      if (pixel.uv.x < 0.5) return;
      surface.color = vec3(1, 0, 0);
      surface.roughness = 1.0;
      surface.emission = vec3(0, 0, 2);
    })")});
  const Picture picture = renderer().still(scene, shot, rawSettings());
  EXPECT_EQ(pixel(picture, 6, 8), pixel(bare, 6, 8));
  EXPECT_EQ(pixel(picture, 9, 8), pixel(renderer().still(painted, shot, rawSettings()), 9, 8));
}

TEST_F(ShaderPasses, AppearInABreakdown) {
  scene.setPasses({pixelPass("add", Place::AfterOpaque, "color.rgb += 0.75;")});
  const Breakdown frame = inspect(renderer(), scene, shot, rawSettings());
  const auto step = std::ranges::find(frame.passes, "add shader pass", &Breakdown::Pass::name);
  ASSERT_NE(step, frame.passes.end());
  EXPECT_EQ(frame.stages.at(step->stage).name, "shader_passes");
}

TEST_F(ShaderPasses, OnesThatCannotRunAreRefused) {
  const ShaderPass good = pixelPass("add", Place::AfterOpaque, "color.rgb += 0.75;");
  const auto errorWith = [&](const std::function<void(ShaderPass&)>& change) {
    ShaderPass pass = good;
    change(pass);
    return errorOf([&] { scene.setPasses({pass}); });
  };
  EXPECT_EQ(errorWith([](ShaderPass& pass) { pass.name = ""; }), "a pass needs a name");
  EXPECT_EQ(errorWith([](ShaderPass& pass) { pass.shader = {}; }), "pass 'add': it needs a shader");
  EXPECT_THAT(errorWith([](ShaderPass& pass) { pass.place = Place::AfterGBuffer; }),
              testing::HasSubstr("repaint or compute"));
  EXPECT_THAT(errorWith([](ShaderPass& pass) { pass.words = 4; }), testing::HasSubstr("only a compute function"));
  EXPECT_EQ(errorOf([&] { scene.setPasses({good, good}); }), "two passes are called 'add'");
  EXPECT_THAT(errorOf([&] { scene.addMaterial({.shader = good.shader}); }),
              testing::HasSubstr("is the shader of a pass"));
  EXPECT_TRUE(scene.passes().empty());
}

}  // namespace
}  // namespace kerare::test
