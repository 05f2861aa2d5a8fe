// Supersampling of a still, as the running mean of jittered frames. The jitter follows a golden spiral (Vogel 1979, "A
// Better Way to Construct the Sunflower Head").
// Reads: one sample's picture; the mean so far.
// Writes: the new mean.

#pragma once

#include "frame/frame.hpp"

namespace kerare {

/// Where sample `index` of `count` lies within a pixel. Together they make a Gaussian filter that is centred on it.
dvec2 stillJitter(uint index, uint count);

/// The mean of a still's samples so far, which has the format of `color` once the last has been added.
Image addAccumulate(const Frame& frame, const char* name, Image color);

}  // namespace kerare
