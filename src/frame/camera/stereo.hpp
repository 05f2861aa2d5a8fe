#pragma once

#include <array>
#include <map>
#include <string>

#include "frame/camera/viewpoint.hpp"
#include "gpu/device.hpp"

namespace kerare {

/// Two eyes, and what culling found for both. It lasts from the left one's frame to the right one's.
struct StereoCulling {
  std::array<Viewpoint, 2> eyes;
  Viewpoint both;  ///< holds all that either sees
  uint eye = 0;    ///< the one being drawn
  std::map<std::string, gpu::BufferRef> lists;
};

}  // namespace kerare
