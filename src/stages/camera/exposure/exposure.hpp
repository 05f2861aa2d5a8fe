// Automatic exposure from a histogram of log luminance (Scheuermann and Hensley 2007, "Efficient Histogram Generation
// Using Scattering on GPUs").
// Reads: the pre-exposed picture; the metering mask; the unlit mask.
// Writes: the gain that the picture still needs.

#pragma once

#include "frame/frame.hpp"
#include "frame/image_setting.hpp"

namespace kerare {

struct ExposureSettings {
  enum class Metering { Even, Center, Spot };

  bool automatic = true;
  float scale = 1;
  float compensation = 0;
  Metering metering = Metering::Center;
  ImageSetting mask;
  float lowPercentile = 40;
  float highPercentile = 95;
  float brightenRate = 1.5F;
  float darkenRate = 4;

  void declare(Fields& fields) {
    fields.flag("exposure.auto", automatic, "Meter the picture and expose it to match.");
    fields.number("exposure.scale", scale, {1e-15, 1e15},
                  "What radiance is multiplied by, if exposure is not automatic.");
    fields.number("exposure.compensation", compensation, {-16, 16, "stops"}, "Added to the automatic exposure.");
    fields.choice("exposure.metering", metering, {"even", "center", "spot"}, "Which part of the picture counts most.");
    mask.declare(fields, "exposure.mask", "A picture whose brightness says how much each part of the frame counts.");
    fields.number("exposure.low_percentile", lowPercentile, {0, 99, "%"},
                  "The darkest share of the picture, which is not metered.");
    fields.number("exposure.high_percentile", highPercentile, {1, 100, "%"},
                  "What is brighter than this share is not metered.");
    fields.number("exposure.brighten_rate", brightenRate, {0, 1000, "1/s"},
                  "How fast the picture brightens when the scene turns dark.");
    fields.number("exposure.darken_rate", darkenRate, {0, 1000, "1/s"},
                  "How fast the picture darkens when the scene turns bright.");
  }
};

struct Metered {
  Image color;
  Image unlit;  ///< whose green is the fraction that bypasses exposure; may be empty
};

/// One float: what the pre-exposed picture is still to be multiplied by, negated for a black picture, whose exposure
/// stays as it was. Empty if exposure is not automatic. In a moving picture it follows gradually.
Buffer addExposure(const Frame& frame, const Metered& picture);

}  // namespace kerare
