#pragma once

#include "core/fields.hpp"
#include "frame/camera/tracking.hpp"
#include "shaderlib/warp.h"
#include "world/uploader.hpp"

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

inline SmaaSample smaaSampleOf(uint frame) { return frame % 2 == 0 ? SmaaSample::Early : SmaaSample::Late; }
dvec2 smaaJitter(SmaaSample sample);

struct SmaaInputs {
  Image picture;
  bool premultiplied = false;
  SmaaSample sample = SmaaSample::Center;
  const Tracking& tracking;
  GpuWarp warp{};  ///< that the picture has been through
};

class SmaaStage {
 public:
  /// Takes and gives a developed picture. A jittered one is also averaged with the one before, which was jittered the
  /// other way.
  Image add(Graph& graph, Uploader& uploader, const SmaaSettings& settings, const SmaaInputs& inputs);

 private:
  gpu::ImageRef straightAreas_, diagonalAreas_;
};

}  // namespace kerare
