#pragma once

// What the checks' scenes are made of. Most are seen head on: X from -1 to 1 runs to the right, and Y from -1 to 1 up.

#include <initializer_list>
#include <memory>
#include <numbers>
#include <utility>

#include "kerare/kerare.hpp"

namespace kerare::cli::check {

constexpr unsigned side = 64;
/// In metres, head on.
constexpr double onePixel = 2.0 / side;
/// On a white wall that faces it, a sun of this many lux gives a radiance of 1.
constexpr float whiteLux = std::numbers::pi_v<float>;

/// A rectangle that faces +Z.
struct Sheet {
  double left = -2, right = 2, bottom = -2, top = 2, z = 0;
};

/// Without perspective, in linear radiance.
Shot headOn(PixelFormat format = PixelFormat::Linear);
/// The same view of the plane Z = 0, from 2 m in front of it.
Shot withPerspective();
/// Down on the plane Y = 0, with -Z up.
Shot fromAbove();

using Changes = std::initializer_list<std::pair<const char*, const char*>>;
/// One sample at an exposure of 1, with every effect off but those named.
Settings only(Changes changes = {});

Scene emptyScene(float ambient = 0);
Material glow(Color radiance);
Material matte(float albedo = 1);
Mesh meshOf(const Sheet& sheet, unsigned cells = 1);
NodeId put(Scene& scene, const Sheet& sheet, const Material& material, const Transform& transform = {});
/// Turns a sheet so that it faces up.
Transform lying(double height = 0);
/// Black, with a glowing rectangle.
Scene glowing(const Sheet& sheet, float radiance = 1);

/// A channel of the pixel at a place of the head-on view, from 0 to 1 for display pixels.
double at(const Picture& picture, double x, double y, unsigned channel = 1);
double valueOf(const Picture& picture, unsigned column, unsigned row, unsigned channel = 1);
/// Over the pixels whose centres lie within a rectangle of that view.
double meanOver(const Picture& picture, const Sheet& region = {}, unsigned channel = 1);
/// Where the light within such a rectangle is centred.
Vec3 centroidOf(const Picture& picture, const Sheet& region = {});
/// The index of a place's pixel in data layers.
std::size_t indexAt(double x, double y);

}  // namespace kerare::cli::check
