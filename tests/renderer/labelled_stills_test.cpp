// What the labels hold is tested from Python, beside OpenCV. This is how they get to the device.

#include <gmock/gmock.h>

#include "support/fault_layer.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

Scene oneTriangleToLabel() {
  Scene scene;
  add(scene, {.positions = {-1, -1, 0, 1, -1, 0, 0, 1, 0}});
  return scene;
}

TEST(LabelledStills, ManySmallViewsAreOneSubmission) {
  const FaultLayer layer;
  Renderer own;
  const Scene scene = oneTriangleToLabel();
  std::vector<Shot> shots;
  shots.reserve(24);
  for (int i = 0; i < 24; ++i) shots.push_back(shotOf({0.1 * i, 0, 3}, {}, 64));
  for (const Labelling& labelling : {Labelling(), Labelling{.layers = {DataLayer::Normal, DataLayer::Silhouette}}}) {
    own.labelledStills(scene, shots, Settings("draft"), labelling);
    const long before = layer->submissions[0];
    EXPECT_EQ(own.labelledStills(scene, shots, Settings("draft"), labelling).size(), shots.size());
    EXPECT_EQ(layer->submissions[0] - before, 1);
  }
}

TEST(LabelledStills, ADraftIsRasterizedOnceAndHasNoPassThatItDoesNotNeed) {
  // `capture` looks into the picture's own graph.
  std::vector<LabelledPicture> labelled;
  const auto depth = capture<float>("data depth", [&] {
    labelled = renderer().labelledStills(oneTriangleToLabel(), {shotOf({0, 0, 3})}, Settings("draft"));
  });
  EXPECT_EQ(depth, labelled.at(0).layers.depth);
  EXPECT_TRUE(ran("surface data"));
  for (const char* pass : {"silhouette", "bend data", "bend picture", "water data", "hair data", "motion"})
    EXPECT_FALSE(ran(pass)) << pass;
}

TEST(LabelledStills, CanBeCalledOffAndLeaveNothingBehind) {
  const Scene scene = oneTriangleToLabel();
  const std::vector shots(5, shotOf({0, 0, 3}, {}, 32));
  const auto whole = renderer().labelledStills(scene, shots, Settings("draft"));
  EXPECT_TRUE(
      renderer().labelledStills(scene, shots, Settings("draft"), {}, [](double done) { return done < 0.5; }).empty());
  const auto again = renderer().labelledStills(scene, {shots[0]}, Settings("draft"));
  EXPECT_EQ(again.at(0).layers.depth, whole.at(4).layers.depth);
  EXPECT_EQ(again.at(0).picture.linear, whole.at(4).picture.linear);
}

}  // namespace
}  // namespace kerare::test
