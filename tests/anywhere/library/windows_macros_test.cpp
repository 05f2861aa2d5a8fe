#include <gtest/gtest.h>

// GCC's library, unlike Microsoft's, cannot itself be included after `min` and `max`.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <functional>
#include <future>
#include <numbers>
#include <span>
#include <variant>

#ifdef _WIN32
#undef WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
// NOLINTBEGIN(readability-identifier-naming): as windows.h has them
#define near
#define far
#define small char
#define interface struct
// NOLINTEND(readability-identifier-naming)
#endif
// MinGW leaves these out of C++, but MSVC does not.
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))

#include <kerare/kerare.hpp>
#include <kerare/vulkan.hpp>
#include <kerare/vulkan_device.hpp>
#include <kerare/vulkan_features.hpp>

#if !defined(near) || !defined(far)
#error "the headers must leave the macros as they found them"
#endif

TEST(WindowsMacros, TheClippingPlanesCanBeReachedBesideThem) {
  const auto camera = kerare::Camera{.fov = 30}.withPlanes(0.5, 20);
  EXPECT_EQ(camera.nearPlane(), 0.5);
  EXPECT_EQ(camera.farPlane(), 20);
  EXPECT_EQ(camera.fov, 30);
  const auto texture = kerare::TextureCamera().withPlanes(1, 2);
#undef near
#undef far
  EXPECT_EQ(camera.near + camera.far, 20.5);
  EXPECT_EQ(texture.nearPlane(), texture.near);
  EXPECT_EQ(texture.farPlane(), 2);
}
