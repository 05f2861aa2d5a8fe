#include "check/props.hpp"

#include <cmath>

namespace kerare::cli::check {
namespace {

unsigned cellOf(double place, unsigned cells) { return static_cast<unsigned>((place + 1) / 2 * cells); }

template <typename Visit>
void forPixelsIn(const Picture& picture, const Sheet& region, const Visit& visit) {
  for (unsigned row = 0; row < picture.height; ++row) {
    for (unsigned column = 0; column < picture.width; ++column) {
      const double x = (2.0 * column + 1) / picture.width - 1;
      const double y = 1 - (2.0 * row + 1) / picture.height;
      if (x > region.left && x < region.right && y > region.bottom && y < region.top) visit(column, row, x, y);
    }
  }
}

}  // namespace

Shot headOn(PixelFormat format) {
  return {.camera = {.eye = {0, 0, 2}, .height = 2}, .width = side, .height = side, .format = format};
}

Shot withPerspective() {
  Shot shot = headOn();
  shot.camera = {.eye = {0, 0, 2}, .fov = std::atan(0.5) * 360 / std::numbers::pi};
  return shot;
}

Shot fromAbove() {
  Shot shot = headOn();
  shot.camera = {.eye = {0, 2, 0}, .up = {0, 0, -1}, .height = 2};
  return shot;
}

Settings only(Changes changes) {
  Settings settings("draft");
  for (const Changes& list : {Changes{{"exposure.auto", "false"},
                                      {"fxaa.enabled", "false"},
                                      {"tone.curve", "none"},
                                      {"tone.dither", "false"},
                                      {"shadows.resolution", "256"},
                                      {"shadows.local_atlas", "512"},
                                      {"simulation.settle", "0"}},
                              changes}) {
    for (const auto& [key, value] : list) settings.set(key, value);
  }
  return settings;
}

Scene emptyScene(float ambient) {
  Scene scene;
  scene.setEnvironment({.color = {ambient, ambient, ambient}});
  return scene;
}

Material glow(Color radiance) { return {.baseColor = {}, .metallic = 1, .roughness = 1, .emissive = radiance}; }

Material matte(float albedo) { return {.baseColor = {albedo, albedo, albedo}, .roughness = 1}; }

Mesh meshOf(const Sheet& sheet, unsigned cells) {
  MeshData mesh;
  for (unsigned row = 0; row <= cells; ++row) {
    for (unsigned column = 0; column <= cells; ++column) {
      const double u = static_cast<double>(column) / cells;
      const double v = static_cast<double>(row) / cells;
      for (const double value : {std::lerp(sheet.left, sheet.right, u), std::lerp(sheet.top, sheet.bottom, v), sheet.z})
        mesh.positions.push_back(static_cast<float>(value));
      mesh.normals.insert(mesh.normals.end(), {0, 0, 1});
      mesh.uv0.insert(mesh.uv0.end(), {static_cast<float>(u), static_cast<float>(v)});
      const unsigned above = row * (cells + 1) + column;
      const unsigned below = above + cells + 1;
      if (row < cells && column < cells)
        mesh.indices.insert(mesh.indices.end(), {above, below, below + 1, above, below + 1, above + 1});
    }
  }
  return Mesh(std::move(mesh));
}

NodeId put(Scene& scene, const Sheet& sheet, const Material& material, const Transform& transform) {
  return scene.addObject(meshOf(sheet), scene.addMaterial(material), transform);
}

Transform lying(double height) { return {{0, height, 0}, {-std::sqrt(0.5), 0, 0, std::sqrt(0.5)}}; }

Scene glowing(const Sheet& sheet, float radiance) {
  Scene scene = emptyScene();
  put(scene, sheet, glow({radiance, radiance, radiance}));
  return scene;
}

double valueOf(const Picture& picture, unsigned column, unsigned row, unsigned channel) {
  const std::size_t index = 4 * (std::size_t{row} * picture.width + column) + channel;
  if (picture.format == PixelFormat::Linear) return static_cast<double>(picture.linear.at(index));
  return picture.format == PixelFormat::Srgb8 ? picture.srgb8.at(index) / 255.0 : picture.hdr10.at(index) / 65535.0;
}

double at(const Picture& picture, double x, double y, unsigned channel) {
  return valueOf(picture, cellOf(x, picture.width), cellOf(-y, picture.height), channel);
}

double meanOver(const Picture& picture, const Sheet& region, unsigned channel) {
  double sum = 0;
  double count = 0;
  forPixelsIn(picture, region, [&](unsigned column, unsigned row, double /*x*/, double /*y*/) {
    sum += valueOf(picture, column, row, channel);
    ++count;
  });
  return sum / count;
}

Vec3 centroidOf(const Picture& picture, const Sheet& region) {
  Vec3 sum;
  double light = 0;
  forPixelsIn(picture, region, [&](unsigned column, unsigned row, double x, double y) {
    const double value = valueOf(picture, column, row);
    sum = {sum.x + x * value, sum.y + y * value};
    light += value;
  });
  return {sum.x / light, sum.y / light};
}

std::size_t indexAt(double x, double y) { return std::size_t{cellOf(-y, side)} * side + cellOf(x, side); }

}  // namespace kerare::cli::check
