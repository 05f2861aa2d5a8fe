#pragma once

#include <map>

#include "core/fields.hpp"
#include "frame/air/wind.hpp"
#include "frame/surfaces/gbuffer.hpp"
#include "services/distance_field/distance_field.hpp"
#include "stages/effects/particles/particle_system.hpp"
#include "stages/effects/particles/streams.hpp"

namespace kerare {

struct ParticleSettings {
  bool enabled = true;
  uint pool = 2'000'000;

  void declare(Fields& fields) {
    fields.flag("particles.enabled", enabled, "Draw the scene's particles and heat haze.");
    fields.integer("particles.pool", pool, {1, 4'000'000},
                   "The most that may live at once. Beyond that, every emitter is thinned out, with a warning.");
  }
};

struct ParticleJob {
  Uploader& uploader;
  TextureStore& textures;
  WindStore& wind;
  const GBuffer& gbuffer;
  bool follows = false;  ///< the frame before belongs to the same picture or take
  bool models = false;   ///< only the emitters that have one, and otherwise only the rest
};

/// One view's particles.
class ParticleStage {
 public:
  /// Brings every emitter's particles to the scene's time. The particle systems hold until the next call.
  std::vector<ParticleSystem> add(Graph& graph, const FrameContext& frame, const ParticleSettings& settings,
                                  const ParticleJob& job);

 private:
  struct Pool {
    ParticleAssets assets;
    std::vector<Stream> streams;
    gpu::BufferRef states;
    dvec3 anchor{0};
    dmat4 place{1};  // of the emitter, at `time`
    double time = 0;
    float step = 0;
    DistanceFieldStage distanceField;
  };

  static ParticleSystem simulate(Graph& graph, const FrameContext& frame, const ParticleJob& job,
                                 const PlacedEffect& placed, std::vector<Stream> streams, Pool& pool);

  std::map<std::uint64_t, Pool> pools_;
  bool overflowing_ = false;
};

}  // namespace kerare
