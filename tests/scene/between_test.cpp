#include "scene/between.hpp"

#include <gtest/gtest.h>

#include <random>

#include "core/convert.hpp"

namespace kerare {
namespace {

double apart(const dmat4& a, const dmat4& b) {
  double sum = 0;
  for (int column = 0; column < 4; ++column) sum += glm::distance(a[column], b[column]);
  return sum;
}

TEST(Between, AMatrixEndsAtBothOfItsOwn) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> number(-2, 2);
  const auto any = [&] {
    dmat4 matrix(1);
    for (int column = 0; column < 4; ++column)
      matrix[column] = {number(random), number(random), number(random), column / 3};
    return matrix;
  };
  for (int i = 0; i < 200; ++i) {
    const dmat4 earlier = any();
    const dmat4 now = any();
    EXPECT_LT(apart(matrixBetween(earlier, now, 0), earlier), 1e-9);
    EXPECT_LT(apart(matrixBetween(earlier, now, 1), now), 1e-9);
  }
}

TEST(Between, WhatTurnsKeepsItsSizeAndGoesOnBeyondNow) {
  const auto turned = [](double angle) {
    return toMatrix({{angle, 0, 0}, {0, std::sin(angle / 2), 0, std::cos(angle / 2)}, {2, 1, -3}});
  };
  for (const double share : {0.5, 1.25})
    EXPECT_LT(apart(matrixBetween(turned(0), turned(2), share), turned(2 * share)), 1e-9);
}

}  // namespace
}  // namespace kerare
