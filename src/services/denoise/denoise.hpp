// A denoiser of temporal accumulation and an à-trous wavelet filter (Schied et al. 2017, "Spatiotemporal
// Variance-Guided Filtering").
// Reads: noisy light; the G-buffer; motion vectors; the history.
// Writes: the guide of depths and normals; the filtered light; the next history.

#pragma once

#include "core/fields.hpp"
#include "frame/frame_context.hpp"
#include "frame/light/environment.hpp"
#include "frame/light/indirect.hpp"
#include "frame/surfaces/gbuffer.hpp"

namespace kerare {

struct DenoiseSettings {
  uint history = 32;
  uint passes = 5;
  float tolerance = 4;

  void declare(Fields& fields) {
    fields.integer("denoise.history", history, {0, 256, "frames"}, "The most that traced light is averaged over.");
    fields.integer("denoise.passes", passes, {0, 7}, "Wavelet passes, each twice as wide as the last.");
    fields.number("denoise.tolerance", tolerance, {0.1, 100},
                  "How many deviations of noise are blurred, not kept as an edge.");
  }
};

/// Light with noise, for each texel of a guide; see `SignalImages`.
struct NoisyLight {
  Image light, detail;
};

inline constexpr Format lightFormat = Format::Rgba32f;

/// Names that begin with `prefix` keep one set of surfaces apart from another. Those from `roughest` on are left out.
SurfaceGuide addGuide(Graph& graph, const FrameContext& frame, const std::string& prefix, const GBuffer& gbuffer,
                      const EnvironmentLight& environment, uint stride, float roughest = 2);

struct DenoiseJob {
  std::string name;
  bool specular = false;
  NoisyLight fresh;
  uint freshSamples = 1;
  uint passes = 0;
  bool still = false;
  Image motion;  ///< may be empty if only the camera has moved
  Buffer tiles;  ///< may be empty, for all of them
};

NoisyLight addDenoise(Graph& graph, const FrameContext& frame, const DenoiseSettings& settings,
                      const SurfaceGuide& guide, const DenoiseJob& job);

}  // namespace kerare
