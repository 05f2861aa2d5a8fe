#pragma once

#include "core/error.hpp"
#include "kerare/picture.hpp"

namespace kerare {

/// Refuses a picture whose array is not of its size.
inline void checkValues(const Picture& picture) {
  std::size_t values = picture.srgb8.size();
  if (picture.format == PixelFormat::Linear) values = picture.linear.size();
  if (picture.format == PixelFormat::Hdr10) values = picture.hdr10.size();
  if (picture.format == PixelFormat::Srgb16) values = picture.srgb16.size();
  if (values == 0 || values != std::size_t{4} * picture.width * picture.height)
    failUsage("the picture holds {} values, which is not {}x{} RGBA pixels", values, picture.width, picture.height);
}

}  // namespace kerare
