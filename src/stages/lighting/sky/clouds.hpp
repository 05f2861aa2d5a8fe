#pragma once

#include "frame/frame.hpp"
#include "stages/lighting/sky/params.h"

namespace kerare {

struct CloudSettings {
  uint block = 2;
  float stride = 1;

  void declare(Fields& fields) {
    fields.integer("clouds.block", block, {1, 8, "pixels"},
                   "The side of the square that shares a ray through the clouds.");
    fields.number("clouds.stride", stride, {0.5, 8}, "A factor on the length of that ray's steps.");
  }
};

/// The volumetric clouds of a sky: their noises on the device, their shadows, and their place in a view.
class Clouds {
 public:
  static bool areIn(const Sky& sky) { return sky.cumulus > 0 && sky.cloudDensity > 0; }

  /// Adds the passes that make the noises.
  explicit Clouds(Graph& graph);

  /// `light` is over the sun's.
  void set(const Sky& sky, dvec3 toLight, vec3 light);
  /// As they are seen from a place at a time.
  GpuClouds read(Graph& graph, Pass& pass, dvec3 eye, double time) const;
  /// One tile of what they let through, in sRGB.
  Image addShadows(Graph& graph) const;
  /// The texels of that, as the projection of a sun.
  [[nodiscard]] std::shared_ptr<const Bitmap> projectionOf(ByteSpan shadows) const;

  /// Lays them over `color`. `params` has its scale and its lux.
  void addToView(const Frame& frame, CloudViewParams params, const std::function<GpuAtmosphere(Pass&)>& readAtmosphere,
                 Image depth, Image color) const;

 private:
  gpu::ImageRef weather_, shapes_, details_;
  Sky sky_;
  dvec3 toLight_{0, 1, 0};
  vec3 light_{1};
};

}  // namespace kerare
