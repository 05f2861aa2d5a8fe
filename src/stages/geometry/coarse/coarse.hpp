// Coarse shading in a visibility buffer (Hable 2021, "Software VRS with Visibility Buffer Rendering"), at rates that
// follow the last frame's detail (Yang et al. 2019, "Visually Lossless Content and Motion Adaptive Shading in Games").
// Reads: the visibility buffer; the picture of the frame before, after its blurs.
// Writes: the samples at which materials and light are evaluated; whole images from packed ones.

#pragma once

#include "frame/frame.hpp"
#include "frame/surfaces/coarse_samples.hpp"
#include "frame/surfaces/visibility.hpp"

namespace kerare {

struct CoarseSettings {
  bool enabled = false;
  float tolerance = 2;
  float rim = 0;

  void declare(Fields& fields) {
    fields.flag(
        "coarse.enabled", enabled,
        "Where TAA runs and the picture is flat, dark or blurred, shade two or four pixels of a triangle as one.");
    fields.number("coarse.tolerance", tolerance, {0, 255},
                  "The mean error that this may add to a tile, in steps of an 8-bit picture.");
    fields.number("coarse.rim", rim, {0, 90, "degrees"},
                  "This far from an eye's axis, a moving picture shades two pixels as one, and 10 degrees farther out "
                  "four; 0 for nowhere.");
  }
};

/// Room for how much detail each tile shows, with that of the frame before. Empty if each pixel is shaded.
History<Image> makeDetail(const Frame& frame);

CoarseSamples addCoarseSamples(const Frame& frame, const Visibility& visibility, const History<Image>& detail);

/// Fills `whole` from an image that holds the samples alone.
Image addExpansion(const Frame& frame, const CoarseSamples& samples, Image packed, Image whole);

void addDetail(const Frame& frame, Image color, Buffer gain, Image depth, Image detail);

}  // namespace kerare
