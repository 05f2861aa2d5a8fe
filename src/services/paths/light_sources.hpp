#pragma once

#include "frame/light/environment.hpp"
#include "frame/light/light_set.hpp"
#include "services/paths/dressing.hpp"
#include "services/paths/sources.h"
#include "services/rays/ray_scene.hpp"

namespace kerare {

/// All that gives off light, for one graph.
struct Sources {
  Buffer lights, shadowRayBiases, cells;
  EnvironmentLight environment;
  GpuSources constants{};  ///< all but those
  uint features = 0, sunCount = 0, materials = 0;
  const ShaderStore* shaders = nullptr;
  Dressing dressing{};  ///< only hits read it

  GpuSources read(Pass& pass) const {
    GpuSources sources = constants;
    sources.lights = pass.read(lights);
    sources.shadowRayBiases = pass.read(shadowRayBiases);
    sources.cells.slots = pass.read(cells);
    sources.environment = environment.read(pass);
    return sources;
  }

  /// The shader with sources.glsl's constants set.
  [[nodiscard]] gpu::Program program(const gpu::Shader& shader, uint moreFeatures = 0) const {
    return shader.with("FEATURES", features | moreFeatures).with("SUNS", sunCount).with("MATERIALS", materials);
  }
  /// The same for one that draws points of emitters.
  [[nodiscard]] gpu::Program samplingProgram(const gpu::Shader& shader) const;
};

/// All that a stage needs to trace light. Empty if the frame traces none.
struct Rays {
  const RayScene* scene = nullptr;
  Sources sources;

  explicit operator bool() const { return scene != nullptr; }
};

struct SourceInputs {
  const RayScene& rays;
  const LightSet& lights;
  EnvironmentLight environment;
  std::shared_ptr<const Panorama> sky;  ///< a small copy of the panorama, or null
  Box surroundings;
  uint seed = 0;
  bool withMoving = true;
  bool fine = false;  ///< for paths that are to converge; `sky` is then the whole panorama, with its sun
};

/// Keeps the tables by which emissive triangles and the sky are drawn, for as long as they hold.
class LightSources {
 public:
  /// Call it after each update of the rays' scene.
  Sources add(Graph& graph, Uploader& uploader, const SourceInputs& inputs);

 private:
  void updateEmitters(Uploader& uploader, const RayScene& rays);

  std::shared_ptr<const Panorama> sky_;
  gpu::BufferRef skyCdf_, emitters_, emitterCdf_, firstEmitters_;
  std::vector<std::shared_ptr<const std::vector<uint>>> listed_;  // the mesh of each row that emits
  uint materialRevision_ = 0;
  uvec2 skySize_{0};
  bool fine_ = false;
};

}  // namespace kerare
