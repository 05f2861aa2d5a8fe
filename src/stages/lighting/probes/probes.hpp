// Baked light probes in a tetrahedral mesh (Cupisz 2012, "Light Probe Interpolation Using Tetrahedral Tessellations"),
// with visibility (after Majercik et al. 2019, "Dynamic Diffuse Global Illumination with Ray-Traced Irradiance
// Fields"), and parallax-corrected cubemaps.
// Reads: the scene's still instances and lights, through the path tracer; or a stored bake.
// Writes: the atlases of irradiance, distances and cubemaps; the tetrahedra; each pixel's four probes.

#pragma once

#include "stages/lighting/probes/bake_key.hpp"
#include "stages/lighting/probes/baker.hpp"
#include "stages/lighting/probes/choose_probes.hpp"
#include "stages/lighting/probes/held_probes.hpp"

namespace kerare {

/// Keeps the baked light that fits the scene on the GPU.
class ProbeStage {
 public:
  /// Finds or bakes it if the scene's still parts have changed. A frame that follows another, by `timeStep`, keeps the
  /// old light until they have rested for a while, so that dragging a wall or a lamp does not bake at every step.
  void update(const BakeContext& context, const ProbeSettings& settings, std::optional<float> timeStep);

  /// Empty if nothing stands still.
  [[nodiscard]] Probes import(Graph& graph, dvec3 eye) const { return held_ ? held_->import(graph, eye) : Probes(); }

  /// Bakes afresh. Nothing if nothing stands still.
  std::optional<BakedLight> bake(const BakeContext& context, const ProbeSettings& settings);

 private:
  BakeKeyMaker keys_;
  Content seen_;
  std::vector<uint> shells_;
  std::optional<BakeRecipe> recipe_;
  std::string file_;
  bool outdated_ = true;
  float rested_ = 0;  // seconds
  std::uint64_t key_ = 0;
  std::optional<HeldProbes> held_;
};

/// What the stage holds, if the settings light surfaces with it.
Probes importProbes(const Frame& frame);

}  // namespace kerare
