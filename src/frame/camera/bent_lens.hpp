#pragma once

#include "frame/camera/bent_lens.h"
#include "scene/calibration.hpp"

namespace kerare {

/// `unbentSize` is that of the image which shows the lens's cover.
inline GpuBentLens gpuLensOf(const Calibration& lens, uvec2 unbentSize) {
  const auto& k = lens.k;
  const Calibration::Cover cover = lens.cover();
  GpuBentLens packed{.focal = lens.focal,
                     .center = lens.center,
                     .above = dvec4(k[0], k[1], k[2], k[3]),
                     .fisheye = lens.fisheye ? 1.0F : 0.0F,
                     .reach = static_cast<float>(std::min(lens.reach, 1e9)),
                     .low = cover.low,
                     .perTexel = (cover.high - cover.low) / dvec2(unbentSize)};
  if (lens.fisheye) return packed;
  packed.above = dvec4(k[0], k[1], k[4], 0);
  packed.below = dvec4(k[5], k[6], k[7], 0);
  packed.tangential = dvec2(k[3], k[2]);
  packed.prism2 = dvec2(k[8], k[10]);
  packed.prism4 = dvec2(k[9], k[11]);
  return packed;
}

}  // namespace kerare
