// Morphological anti-aliasing, with its temporal mode T2x (Jimenez et al. 2012, "SMAA: Enhanced Subpixel Morphological
// Antialiasing").
// Reads: the tone-mapped picture; for T2x, motion vectors and the frame before.
// Writes: the picture with smoothed edges.

#pragma once

#include "frame/camera/display.hpp"
#include "frame/camera/motion_vectors.hpp"
#include "frame/frame.hpp"
#include "shaderlib/warp.h"

namespace kerare {

struct SmaaSettings {
  bool enabled = false;
  bool temporal = false;
  float threshold = 0.1F;

  void declare(Fields& fields) {
    fields.flag("smaa.enabled", enabled, "Smooth edges within one frame, by their shapes. It is sharper than FXAA.");
    fields.flag("smaa.temporal", temporal,
                "SMAA also averages two jittered frames of a moving picture, if TAA and interlacing are off.");
    fields.number("smaa.threshold", threshold, {0.02, 0.5}, "The contrast at which SMAA sees an edge.");
  }
};

/// Which of the tables of areas a frame takes, for where its pixels sample.
enum class SmaaSample { Center, Early, Late };

SmaaSample smaaSampleOf(const FrameContext& frame, const FrameRole& role, const SmaaSettings& settings);
dvec2 smaaJitter(SmaaSample sample);

struct SmaaInputs {
  Image picture;
  Display display;
  const MotionVectors& motionVectors;
  GpuWarp warp{};  ///< that the picture has been through
};

bool hasSmaa(const Frame& frame);

/// Takes and gives a tone-mapped picture. A jittered one is also averaged with the one before, which was jittered the
/// other way.
Image addSmaa(const Frame& frame, const SmaaInputs& inputs);

}  // namespace kerare
