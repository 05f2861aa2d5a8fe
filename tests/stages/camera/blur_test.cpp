#include <algorithm>

#include "support/filming.hpp"

namespace kerare::test {
namespace {

Settings shutter(const char* angle = "180") {
  return plainSettings(
      {{"motion_blur.enabled", "true"}, {"motion_blur.shutter_angle", angle}, {"motion_blur.max_length", "50"}});
}

/// Draws a scene at a time, which counts frames.
using Poser = std::function<void(Scene&, Shot&, double)>;

Picture secondFrame(Scene scene, Shot shot, const Poser& pose, const Settings& settings) {
  pose(scene, shot, -1);
  shot.cut = true;
  renderer().frame(scene, shot, settings);
  pose(scene, shot, 0);
  shot.cut = false;
  return renderer().frame(scene, shot, settings);
}

Picture meanOverShutter(Scene scene, Shot shot, const Poser& pose) {
  constexpr int count = 256;
  const Settings settings = plainSettings();
  Picture mean = pictureOf(shot.width, shot.height, [](unsigned, unsigned) { return vec4(0); });
  for (int i = 0; i < count; ++i) {
    pose(scene, shot, ((i + 0.5) / count - 0.5) / 2);
    const Picture sample = renderer().still(scene, shot, settings);
    for (std::size_t k = 0; k < mean.linear.size(); ++k) mean.linear[k] += sample.linear[k] / count;
  }
  return mean;
}

TEST(MotionBlur, AStreakIsAsLongAsVelocityTimesShutter) {
  Scene scene = darkScene();
  const NodeId bar = add(scene, shapes::plane(), glowing({1, 1, 1}));
  const Poser pose = [&](Scene& posed, Shot&, double time) {
    posed.setTransform(bar, {{24 * time, 0, 0}, {}, {1, 1, 9}});
  };
  for (const auto& [angle, length] : {std::pair{"90", 6.0F}, {"180", 12.0F}}) {
    const Picture picture = secondFrame(scene, shotFromAbove(64, 64), pose, shutter(angle));
    // The bar's two pixels of light are spread evenly, so the streak's width at half height is its length.
    int lit = 0;
    for (unsigned x = 0; x < 64; ++x) lit += pixel(picture, x, 32).y > 1 / length ? 1 : 0;
    EXPECT_NEAR(lit, length, 1) << angle;
    EXPECT_NEAR(centerOf(picture).y, 2 / length, 0.01);
    EXPECT_NEAR(sumOf(picture), 2 * 18, 0.5);
  }
}

TEST(MotionBlur, WhatStandsStillIsUntouched) {
  Stage stage = makeStage();
  const Shot shot = stageShot(64, 48);
  const Picture sharp = renderer().still(stage.scene, shot, plainSettings());
  EXPECT_EQ(differingPixels(secondFrame(stage.scene, shot, [](Scene&, Shot&, double) {}, shutter()), sharp), 0);
  EXPECT_FALSE(ran("motion"));

  const NodeId unseen = add(stage.scene, shapes::cube());
  const Poser pose = [&](Scene& scene, Shot&, double time) { scene.setTransform(unseen, {{time, 0, 9}}); };
  EXPECT_EQ(differingPixels(secondFrame(stage.scene, shot, pose, shutter()), sharp, 1e-3F), 0);
  EXPECT_TRUE(ran("motion blur"));
}

TEST(MotionBlur, WhatPassesBehindAnObjectDoesNotSmearIt) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), glowing({0, 0, 1}), {{0, 5, 0}, {}, {4, 1, 30}});
  const NodeId mover = add(scene, shapes::plane(), glowing({1, 0, 0}));
  const Poser pose = [&](Scene& posed, Shot&, double time) {
    posed.setTransform(mover, {{30 * time, 0, 0}, {}, {20, 1, 9}});
  };
  const Picture picture = secondFrame(scene, shotFromAbove(64, 64), pose, shutter());
  EXPECT_EQ(pixel(picture, 35, 32), vec4(0, 0, 1, 1));
  EXPECT_LT(glm::distance(pixel(picture, 36, 32), vec4(1, 0, 0, 1)), 0.01F);
}

TEST(MotionBlur, MatchesTheMeanOf256MomentsInFilmsAndStills) {
  const Stage stage = makeStage();
  const Poser pose = [&](Scene& scene, Shot& shot, double time) {
    scene.setTransform(stage.knot, {{0.7 * time, 0.2 * time, 0}});
    shot.camera.eye.x = -0.15 * time;
    shot.camera.target.x = -0.3 * time;
  };
  Shot shot = stageShot(128, 96);
  const Picture reference = meanOverShutter(stage.scene, shot, pose);
  const double blurred = displayedPsnr(secondFrame(stage.scene, shot, pose, shutter()), reference);
  const double sharp = displayedPsnr(secondFrame(stage.scene, shot, pose, plainSettings()), reference);
  RecordProperty("db", std::to_string(blurred) + " and sharp " + std::to_string(sharp));
  EXPECT_GT(blurred, 30);
  EXPECT_LT(sharp, 27);

  Scene earlier = stage.scene;
  pose(earlier, shot, -1);
  const auto still = [&](int samples) {
    return displayedPsnr(
        renderer().still(stage.scene, stageShot(128, 96), shutter().set("samples", samples), earlier, shot.camera),
        reference);
  };
  EXPECT_GT(still(1), 30);
  EXPECT_GT(still(4), sharp + 3) << "its edges are smoother than the reference's";
}

TEST(MotionBlur, FollowsASkinnedMesh) {
  SKIP_WITHOUT_ASSETS();
  Scene scene;
  scene.play(scene.load(asset("khronos/Fox/Fox.glb")), {{.clip = "Run"}});
  const Poser pose = [](Scene& posed, Shot&, double time) { posed.setTime(0.5 + time / 12); };
  const Shot shot = shotOf({190, 40, 0}, {0, 40, 0}, 96, 50);
  const Picture reference = meanOverShutter(scene, shot, pose);
  const double blurred = displayedPsnr(secondFrame(scene, shot, pose, shutter()), reference);
  const double sharp = displayedPsnr(secondFrame(scene, shot, pose, plainSettings()), reference);
  RecordProperty("db", std::to_string(blurred) + " and sharp " + std::to_string(sharp));
  EXPECT_GT(blurred, std::max(sharp + 3, 30.0));
}

/// A camera at the origin that has 100 pixels in each unit of its plane, and focuses at 1 m.
Shot lensShot() { return shotOf({}, {0, 0, -1}, 96, glm::degrees(2 * std::atan(0.48))); }

Settings aperture(double metres) {
  return plainSettings({{"dof.enabled", "true"}, {"dof.f_stop", "1"}, {"dof.max_blur", "30"}})
      .set("dof.focal_length", metres * 1000);
}

/// A point of 2x2 pixels at a depth, off the middle of any block of texels.
Scene pointAt(double depth) {
  Scene scene = darkScene();
  addCard(scene, {0.03 * depth, -0.01 * depth, -depth}, 0.01 * depth, 0.01 * depth, {100, 100, 100});
  return scene;
}

TEST(DepthOfField, APointsBokehHasTheThinLensDiameterAndKeepsItsEnergy) {
  for (const auto& [depth, opening] : {std::pair{2.0, 0.2}, {10.0, 0.3}, {0.5, 0.12}, {0.25, 0.08}}) {
    const Picture picture = renderer().still(pointAt(depth), lensShot(), aperture(opening));
    const float plateau = greatestOf(picture);
    const auto lit =
        std::ranges::count_if(picture.linear, [&](float value) { return value != 1 && value > plateau / 2; }) / 3;
    const double diameter = 100 * opening * std::abs(1 - 1 / depth);
    EXPECT_NEAR(2 * std::sqrt(static_cast<double>(lit) / std::numbers::pi) / diameter, 1, 0.1) << depth;
    EXPECT_NEAR(sumOf(picture) / 400, 1, 0.05) << depth;
  }
}

TEST(DepthOfField, IsTheSameAtAnyScaleAndWithoutPerspective) {
  const Picture lifeSize = renderer().still(pointAt(2), lensShot(), aperture(0.2));
  for (const double scale : {1e-4, 1e4}) {
    const Settings settings = aperture(0.2 * scale).set("dof.focus_distance", scale);
    EXPECT_EQ(differingPixels(renderer().still(pointAt(2 * scale), lensShot(), settings), lifeSize, 0.05F), 0) << scale;
  }
  // The same rays, which spread by 0.2 m over the metre beyond the focus, on pixels of 2 cm.
  Shot parallel = lensShot();
  parallel.camera.height = 1.92;
  EXPECT_EQ(differingPixels(renderer().still(pointAt(2), parallel, aperture(0.2)), lifeSize, 0.05F), 0);
}

TEST(DepthOfField, UnlitPixelsBypassTheToneCurveWhereverTheyAreSpread) {
  Scene scene = darkScene();
  add(scene, shapes::cube(), {.unlit = true}, {{-1, 0, -0.5}, {}, {1, 9, 0.001}});
  Shot shot = lensShot();
  shot.format = PixelFormat::Srgb8;
  const Picture picture = renderer().still(scene, shot, aperture(0.24).set("tone.curve", "hable"));
  EXPECT_EQ(pixel(picture, 20, 48).y, 255);
  // With a sharp mask, the curve would take the outer half of the blur down by a third.
  EXPECT_LT(pixel(picture, 47, 48).y - pixel(picture, 48, 48).y, 15);
}

TEST(DepthOfField, BladesShapeTheBokehAndItTurnsOverAtTheFocus) {
  for (const auto& [depth, opening, side] : {std::tuple{2.0, 0.48, 1}, {0.5, 0.24, -1}}) {
    const Picture picture =
        renderer().still(pointAt(depth), lensShot(), aperture(opening).set("dof.blades", 3).set("dof.blade_angle", 0));
    // A triangle with the area of a circle of 12 pixels has a side at 9.3 from its middle, and a corner at 18.7.
    EXPECT_LT(pixel(picture, 51 + 13 * side, 49).y, 0.1 * pixel(picture, 51, 49).y);
    EXPECT_GT(pixel(picture, 51 - 13 * side, 49).y, 0.7 * pixel(picture, 51, 49).y);
    EXPECT_NEAR(sumOf(picture) / 400, 1, 0.05);
  }
}

TEST(DepthOfField, ThePlaneInFocusStaysSharpWithNoHalo) {
  Scene scene = darkScene();
  addCard(scene, {0.01, 0.005, -1}, 0.2, 0.115, {50, 0, 0});
  addCard(scene, {0, 0, -4}, 9, 9, {0, 0.5F, 0});
  const Picture sharp = renderer().still(scene, lensShot(), plainSettings());
  EXPECT_FALSE(ran("focus"));
  EXPECT_EQ(differingPixels(renderer().still(scene, lensShot(), aperture(0.3)), sharp, 0.002F), 0);
}

TEST(DepthOfField, TheNearFieldSpreadsOverWhatIsSharp) {
  Scene scene = darkScene();
  addCard(scene, {0, 0, -1}, 9, 9, {0, 1, 0});
  addCard(scene, {-1, 0, -0.5}, 1, 9, {1, 0, 0});
  const Picture picture = renderer().still(scene, lensShot(), aperture(0.24));
  for (unsigned x = 30; x < 66; ++x) {
    // The share of a disc that lies beyond a chord.
    const double chord = std::clamp((x + 0.5 - 48) / 12, -1.0, 1.0);
    const double covered = (std::acos(chord) - chord * std::sqrt(1 - chord * chord)) / std::numbers::pi;
    EXPECT_NEAR(pixel(picture, x, 48).x, covered, 0.05) << x;
    EXPECT_NEAR(pixel(picture, x, 48).y, 1 - covered, 0.05) << x;
  }
}

TEST(DepthOfField, ASharpHighlightBesideANearObjectDoesNotLightItUp) {
  Scene scene = darkScene();
  addCard(scene, {0.05, 0, -1}, 0.02, 0.02, {0, 200, 0});
  addCard(scene, {-1, 0, -0.5}, 1, 9, {1, 0, 0});
  EXPECT_LT(pixel(renderer().still(scene, lensShot(), aperture(0.24)), 45, 48).y, 0.05);
}

TEST(DepthOfField, MatchesTheMeanOf256PointsOnTheLens) {
  // Each point is one from which the plane in focus shifts by whole pixels, so a crop makes up for the shift.
  constexpr int margin = 10;
  std::vector<ivec2> shifts;
  shifts.reserve(std::size_t{21} * 21);
  for (int i = 0; i < 21 * 21; ++i) shifts.emplace_back(i % 21 - margin, i / 21 - margin);
  std::ranges::stable_sort(shifts, {}, [](ivec2 shift) { return shift.x * shift.x + shift.y * shift.y; });
  shifts.resize(256);

  const Stage stage = makeStage();
  const Shot shot = stageShot(160, 120);
  const double halfHeight = std::tan(glm::radians(shot.camera.fov / 2));
  const double metresPerPixel = 4.5 * halfHeight / 60;
  const Settings pinhole = plainSettings();
  std::vector<vec4> sums(std::size_t{160} * 120, vec4(0));
  for (const ivec2 shift : shifts) {
    Shot wider = stageShot(160 + 2 * margin, 120 + 2 * margin);
    wider.camera.fov = glm::degrees(2 * std::atan(halfHeight * (60 + margin) / 60));
    wider.camera.eye.x = wider.camera.target.x = shift.x * metresPerPixel;
    wider.camera.eye.y = wider.camera.target.y = 0.3 - shift.y * metresPerPixel;
    const Picture view = renderer().still(stage.scene, wider, pinhole);
    for (unsigned i = 0; i < sums.size(); ++i)
      sums[i] += pixel(view, i % 160 + margin - shift.x, i / 160 + margin - shift.y);
  }
  const Picture reference = pictureOf(160, 120, [&](unsigned x, unsigned y) { return sums[y * 160 + x] / 256.0F; });

  const Settings lens = aperture(2 * std::sqrt(256 / std::numbers::pi) * metresPerPixel);
  const double blurred = displayedPsnr(renderer().still(stage.scene, shot, lens), reference);
  const double sharp = displayedPsnr(renderer().still(stage.scene, shot, pinhole), reference);
  RecordProperty("db", std::to_string(blurred) + " and sharp " + std::to_string(sharp));
  EXPECT_GT(blurred, 30);
  EXPECT_LT(sharp, 27);
}

TEST(DepthOfField, AutofocusFindsTheSubjectAndFollowsAtItsRate) {
  Scene scene = darkScene();
  addCard(scene, {-2, 0, -2}, 1.9, 9, {1, 1, 1});
  addCard(scene, {8, 0, -8}, 7, 9, {1, 1, 1});
  Settings settings = aperture(0.05).set("dof.autofocus", 1).set("dof.focus_rate", 5);
  Shot shot = lensShot();
  shot.timeStep = 0.1;
  const auto focusAt = [&](double x, bool cut) {
    shot.cut = cut;
    return capture<float>("focus", [&] { renderer().frame(scene, shot, settings.set("dof.focus_x", x)); })[0];
  };
  EXPECT_NEAR(focusAt(-0.5, true), 2, 1e-3);
  EXPECT_NEAR(1 / focusAt(0.5, false), std::lerp(1 / 8.0, 1 / 2.0, std::exp(-0.5)), 1e-3);
  EXPECT_NEAR(focusAt(0.5, true), 8, 1e-3);
  EXPECT_EQ(focusAt(0.08, true), 1) << "the sky leaves it at the camera's target";
}

}  // namespace
}  // namespace kerare::test
