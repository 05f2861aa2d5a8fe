#pragma once

#include <memory>

#include "core/math.hpp"
#include "kerare/texture.hpp"

namespace kerare {

/// Lays a sun's projection flat, as the shadows of a layer of clouds that tiles along X and Z. It travels with the
/// bitmap, as its deleter.
struct CloudLayer {
  static constexpr double tile = 20480;      ///< metres
  static constexpr double lowestRise = 0.1;  ///< a lower sun casts the shadows of one whose direction has this Y

  double base = 0, top = 0;  ///< heights
  dvec2 wind{0};
  float meanTransmittance = 1;

  void operator()(const Bitmap* shadows) const { std::default_delete<const Bitmap>()(shadows); }
};

inline std::shared_ptr<const Bitmap> makeCloudShadows(Bitmap shadows, const CloudLayer& layer) {
  return {std::make_unique<const Bitmap>(std::move(shadows)).release(), layer};
}

/// Null for any other projection.
inline const CloudLayer* cloudLayerOf(const std::shared_ptr<const Bitmap>& projection) {
  return std::get_deleter<CloudLayer>(projection);
}

}  // namespace kerare
