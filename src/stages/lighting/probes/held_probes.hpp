#pragma once

#include "frame/light/indirect.hpp"
#include "scene/baked_light.hpp"
#include "world/uploader.hpp"

namespace kerare {

/// A bake on the GPU.
class HeldProbes {
 public:
  HeldProbes(Uploader& uploader, const BakedLight& baked);

  [[nodiscard]] Probes import(Graph& graph, dvec3 eye) const;

 private:
  gpu::BufferRef tetrahedra_, list_, starts_, cubemapsSeen_;
  gpu::ImageRef light_, distances_, cubemaps_;
  GpuProbes constants_{};
  dvec3 anchor_;
  float spacing_ = 0;
};

}  // namespace kerare
