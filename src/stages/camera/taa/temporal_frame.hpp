#pragma once

#include "stages/camera/taa/shading_changes.hpp"
#include "stages/camera/taa/taa.hpp"

namespace kerare {

/// A jittered picture beside its history, for the passes that include history.glsl.
struct TemporalFrame {
  TemporalFrame(const Frame& frame, const TaaInputs& inputs);

  GpuTemporal read(Pass& pass) const;
  [[nodiscard]] gpu::Program program(const gpu::Shader& shader) const;

  const TaaInputs& picture;
  History<Image> history;
  ShadingChanges changes;
  float historyScale;
  bool onCpu;
};

}  // namespace kerare
