#include "scene/mesh_cutting.hpp"

#include <gtest/gtest.h>

#include <random>

#include "scene/shapes.hpp"

namespace kerare::test {
namespace {

double leftOf(dvec2 from, dvec2 to, dvec2 point) {
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

void addLoop(std::vector<CutEdge>& edges, const std::vector<dvec2>& corners) {
  for (std::size_t i = 0; i < corners.size(); ++i) edges.push_back({corners[i], corners[(i + 1) % corners.size()]});
}

double areaFilledBy(const std::vector<CutEdge>& edges) {
  const std::vector<dvec2> corners = fillLoops(closedLoopsOf(edges));
  double area = 0;
  for (std::size_t i = 0; i < corners.size(); i += 3) area += leftOf(corners[i], corners[i + 1], corners[i + 2]) / 2;
  return area;
}

/// Seen from `apex`. For a closed mesh that makes no difference.
double volumeWithin(const Geometry& geometry, dvec3 apex) {
  double volume = 0;
  for (std::size_t i = 0; i < geometry.indices.size(); i += 3) {
    const auto corner = [&](std::size_t k) { return dvec3(geometry.positions[geometry.indices[i + k]]) - apex; };
    volume += glm::dot(corner(0), glm::cross(corner(1), corner(2))) / 6;
  }
  return volume;
}

TEST(CutFace, CoversOnceJustWhatRandomLoopsWindAround) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    const auto anywhere = [&] { return std::uniform_real_distribution(0.0, 6.0)(random); };
    std::vector<CutEdge> edges;
    for (int loop = 0; loop < 4; ++loop) {
      std::vector<dvec2> corners(3 + random() % 6);
      // On a grid, edges also touch and run along each other.
      for (dvec2& corner : corners)
        corner = {anywhere(), anywhere()}, corner = seed % 2 == 0 ? glm::round(corner) : corner;
      addLoop(edges, corners);
    }
    const std::vector<dvec2> corners = fillLoops(closedLoopsOf(edges));
    for (int sample = 0; sample < 100; ++sample) {
      const dvec2 point{anywhere(), anywhere()};
      int winding = 0;
      int covers = 0;
      for (const auto& [from, to] : edges) {
        if ((from.y <= point.y) != (to.y <= point.y) && (leftOf(from, to, point) > 0) == (from.y < to.y))
          winding += from.y < to.y ? 1 : -1;
      }
      for (const dvec2* c = corners.data(); c != corners.data() + corners.size(); c += 3)
        covers += leftOf(c[0], c[1], point) > 0 && leftOf(c[1], c[2], point) > 0 && leftOf(c[2], c[0], point) > 0;
      ASSERT_EQ(covers, winding > 0 ? 1 : 0) << "seed " << seed;
    }
  }
}

TEST(CutFace, LeavesHolesAndOpenChainsButBridgesCracks) {
  std::vector<CutEdge> edges;
  addLoop(edges, {{0, 0}, {4, 0}, {4, 4}, {0, 4}});
  addLoop(edges, {{1, 1}, {1, 2}, {2, 2}, {2, 1}});
  EXPECT_DOUBLE_EQ(areaFilledBy(edges), 15);
  edges.insert(edges.end(), {{{4, 4}, {6, 5}}, {{6, 5}, {5, 9}}, {{-3, 1}, {0, 0}}});
  EXPECT_DOUBLE_EQ(areaFilledBy(edges), 15) << "with fins";
  edges[0].to.x -= 0.001;
  EXPECT_NEAR(areaFilledBy(edges), 15, 0.01) << "with a crack";
  edges[0].to.x -= 1;
  EXPECT_EQ(areaFilledBy(edges), 0) << "with a gap";
}

TEST(MeshCutting, BothHalvesOfASolidAreClosedAndAddUpToIt) {
  std::mt19937 random(2);
  std::uniform_real_distribution any(-1.0, 1.0);
  for (const MeshData& mesh : {shapes::cube(), shapes::sphere(16), shapes::knot()}) {
    const Geometry whole = *finishGeometry(makeGeometry(mesh), nullptr);
    for (int i = 0; i < 6; ++i) {
      // The first passes through vertices.
      const dvec4 plane = i == 0 ? dvec4(0, 1, 0, 0)
                                 : dvec4(glm::normalize(dvec3{any(random), any(random), any(random)}), any(random) / 3);
      double sum = 0;
      for (const dvec4 side : {plane, -plane}) {
        std::vector<CutEdge> edges;
        addCutEdges(whole, side, edges);
        const Geometry cap = capOf(edges, side);
        Geometry half = whole;
        cutAway(half, side);
        const auto volumeFrom = [&](dvec3 apex) { return volumeWithin(half, apex) + volumeWithin(cap, apex); };
        EXPECT_NEAR(volumeFrom(dvec3(side) * 5.0), volumeFrom(dvec3(0)), 1e-4) << i;
        sum += volumeFrom(dvec3(0));
      }
      EXPECT_NEAR(sum, volumeWithin(whole, dvec3(0)), 1e-4) << i;
    }
  }
}

}  // namespace
}  // namespace kerare::test
