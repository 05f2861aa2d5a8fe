#include <gmock/gmock.h>

#include "core/convert.hpp"
#include "support/filming.hpp"

namespace kerare::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// The signal for a wall of this radiance, from 0 to 1.
vec3 signalOf(vec3 radiance, PixelFormat format, const Settings& settings, const Material& like = glowing({})) {
  Scene scene = darkScene();
  Material material = like;
  (like.unlit ? material.baseColor : material.emissive) = toColor(radiance);
  add(scene, shapes::cube(), material, {{0, 0, -2}});
  Shot shot = shotOf({}, {0, 0, -1}, 4);
  shot.format = format;
  const Picture picture = renderer().still(scene, shot, settings);
  if (format == PixelFormat::Linear) return centerOf(picture);
  const auto& words = format == PixelFormat::Hdr10 ? picture.hdr10 : picture.srgb16;
  return vec3(words[0], words[1], words[2]) / 65535.0F;
}

vec3 pqOf(dvec3 candela) {
  const dvec3 y = glm::pow(glm::max(candela, 0.0) / 1e4, dvec3(0.1593017578125));
  return glm::pow((0.8359375 + 18.8515625 * y) / (1.0 + 18.6875 * y), dvec3(78.84375));
}

vec3 srgbOf(vec3 light) {
  light = glm::clamp(light, 0.0F, 1.0F);
  return {linearToSrgb(light.x), linearToSrgb(light.y), linearToSrgb(light.z)};
}

float mostApart(vec3 a, vec3 b) { return maxComponent(glm::abs(a - b)); }

TEST(WideGamut, ColoursThatSrgbLacksReachHdr10) {
  // The columns are those of ITU-R BT.2407 and of the ACES documents.
  for (const auto& [primaries, color, in2020] : {std::tuple{"rec2020", vec3(0, 1, 0), dvec3(0, 1, 0)},
                                                 {"display_p3", vec3(0, 1, 0), dvec3(0.1986, 0.9418, 0.0176)},
                                                 {"acescg", vec3(0.5, 0.5, 0.5), dvec3(0.5)},
                                                 {"acescg", vec3(1, 0.1, 0.1), dvec3(1.0232, 0.098, 0.0955)}}) {
    Settings settings = plainSettings({{"display.paper_white", "100"}, {"color.primaries", primaries}});
    EXPECT_LT(mostApart(signalOf(color, PixelFormat::Hdr10, settings), pqOf(100.0 * in2020)), 2e-3) << primaries;
    EXPECT_LT(mostApart(signalOf(color, PixelFormat::Hdr10, settings.set("display.sharpen", 1), {.unlit = true}),
                        pqOf(100.0 * in2020)),
              2e-3)
        << primaries;
  }
}

TEST(WideGamut, OtherFormatsAndWidgetsStaySrgb) {
  const Settings settings = plainSettings({{"display.paper_white", "100"}, {"color.primaries", "rec2020"}});
  EXPECT_LT(mostApart(signalOf({0, 1, 0}, PixelFormat::Linear, settings), {-0.5876, 1.1329, -0.1006}), 2e-3);
  EXPECT_LT(mostApart(signalOf(vec3(0.6274, 0.0691, 0.0164) / 2.0F + 0.1F, PixelFormat::Srgb16, settings),
                      srgbOf({0.6, 0.1, 0.1})),
            2e-3);

  Scene scene = darkScene();
  scene.addUi({.widgets = {{.size = {4, 4}, .sprite = Widget::Sprite{.color = {1, 0, 0}}}}, .height = 0});
  const Picture picture = renderer().still(scene, {.width = 8, .height = 8, .format = PixelFormat::Hdr10}, settings);
  EXPECT_LT(mostApart(vec3(picture.hdr10[0], picture.hdr10[1], picture.hdr10[2]) / 65535.0F, pqOf({62.74, 6.91, 1.64})),
            2e-3);
}

constexpr const char* testConfig = R"(ocio_profile_version: 2
roles: {default: light, scene_linear: light}
displays:
  monitor:
    - !<View> {name: plain, colorspace: srgb}
    - !<View> {name: log, colorspace: log}
  hdr:
    - !<View> {name: plain, colorspace: pq}
looks:
  - !<Look> {name: warm, process_space: light, transform: !<CDLTransform> {slope: [2, 1, 0.5], style: noClamp}}
colorspaces:
  - !<ColorSpace> {name: light}
  - !<ColorSpace>
    name: mixed
    to_scene_reference: !<MatrixTransform> {matrix: [0.6, 0.3, 0.1, 0, 0.1, 0.8, 0.1, 0, 0, 0.2, 0.8, 0, 0, 0, 0, 1]}
  - !<ColorSpace>
    name: srgb
    from_scene_reference: !<ExponentWithLinearTransform> {gamma: 2.4, offset: 0.055, direction: inverse}
  - !<ColorSpace>
    name: log
    from_scene_reference: !<LogAffineTransform> {base: 2, lin_side_offset: 0.015625, log_side_slope: 0.0625, log_side_offset: 0.375}
  - !<ColorSpace>
    name: pq
    from_scene_reference: !<BuiltinTransform> {style: CURVE - LINEAR_to_ST-2084}
)";

class OpenColorIo : public testing::Test {
 protected:
  void SetUp() override {
    const std::string error =
        errorOf([&] { settings.set("ocio.config", folder.write("config.ocio", testConfig).string()); });
    if (error.find("-DKERARE_OPENCOLORIO=ON") != std::string::npos) GTEST_SKIP() << error;
    ASSERT_EQ(error, "no error");
  }

  const Scratch folder;
  Settings settings = plainSettings({{"tone.curve", "aces"}});
};

TEST_F(OpenColorIo, AViewTakesThePlaceOfTheToneCurveToWithinAStepOfEightBits) {
  const auto expectAll = [&](const std::function<vec3(vec3)>& expected) {
    for (const vec3 color : {vec3(0), vec3(0.18), vec3(0.9, 0.31, 0.004), vec3(0.02, 0.45, 0.97), vec3(100, 7, 0.3)}) {
      // The G-buffer has rounded it.
      const vec3 light = signalOf(color, PixelFormat::Linear, plainSettings());
      EXPECT_LT(mostApart(signalOf(color, PixelFormat::Srgb16, settings), expected(light)), 1.0 / 255) << color.x;
    }
  };
  expectAll(srgbOf);
  settings.set("ocio.look", "warm");
  expectAll([](vec3 color) { return srgbOf(color * vec3(2, 1, 0.5)); });
  settings.set("ocio.look", "").set("ocio.view", "log").set("ocio.input", "mixed");
  expectAll([](vec3 color) {
    return (glm::log2(color * mat3(0.6, 0.3, 0.1, 0.1, 0.8, 0.1, 0, 0.2, 0.8) + 1 / 64.0F) + 6.0F) / 16.0F;
  });
  EXPECT_EQ(signalOf(vec3(0.25), PixelFormat::Linear, settings), vec3(0.25));
}

TEST_F(OpenColorIo, AnHdrDisplaysSignalIsThatOfHdr10) {
  settings.set("ocio.display", "hdr");
  // Beyond `display.peak`, and beyond sRGB's green.
  for (const vec3 color : {vec3(1), vec3(0, 40, 0)})
    EXPECT_LT(mostApart(signalOf(color, PixelFormat::Hdr10, settings), pqOf(100.0 * dvec3(color))), 1e-3);
}

TEST_F(OpenColorIo, ErrorsNameTheFileAndWhatItOffers) {
  const auto errorWith = [&](const char* key) {
    return errorOf([&] { signalOf({}, PixelFormat::Srgb16, Settings(settings).set(key, "absent")); });
  };
  EXPECT_THAT(errorWith("ocio.display"),
              AllOf(HasSubstr("config.ocio"), HasSubstr("ocio.display"), HasSubstr("monitor, hdr")));
  EXPECT_THAT(errorWith("ocio.view"), HasSubstr("plain, log"));
  EXPECT_THAT(errorWith("ocio.input"), HasSubstr("light, mixed"));
  EXPECT_THAT(errorWith("ocio.look"), AllOf(HasSubstr("config.ocio"), HasSubstr("absent")));
  EXPECT_THAT(errorOf([&] {
                settings.set("ocio.config", folder.write("bad.ocio", "ocio_profile_version: 2\nroles: [").string());
              }),
              AllOf(HasSubstr("bad.ocio"), HasSubstr("line")));

  const auto path = folder.write("a.toml", "version = 1\nsettings.ocio = { config = 'config.ocio', view = 'log' }");
  Scene scene;
  EXPECT_EQ(loadSceneFile(scene, path).settings().get("ocio.view"), "log");
  EXPECT_THAT(errorOf([&] { loadSceneFile(scene, path, true); }), AllOf(HasSubstr("a.toml"), HasSubstr("confined")));
}

}  // namespace
}  // namespace kerare::test
