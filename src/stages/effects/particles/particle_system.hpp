#pragma once

#include "graph/graph.hpp"
#include "scene/effect.hpp"
#include "stages/effects/particles/params.h"
#include "world/texture_store.hpp"

namespace kerare {

/// What an emitter's description needs on the GPU.
struct ParticleAssets {
  EffectRef source;
  gpu::BufferRef curves, corners, vectors;
  TextureStore::Ref texture;
  vec2 trim{1};  ///< how far from its middle any frame of the texture has something to show, up to 1
  float meshReach = 0;

  /// Keeps those parts that the new description shares with the old one.
  void update(const EffectRef& effect, Uploader& uploader, TextureStore& textures);

  /// In the bindless table, plus one; 0 for none.
  [[nodiscard]] uint image() const { return texture ? texture->slot->index() + 1 : 0; }
};

/// One emitter's particles, as they are at the frame's time.
struct ParticleSystem {
  const ParticleEmitter& emitter;
  const ParticleAssets& assets;
  Buffer particles;
  uint count = 0;  ///< of slots, of which some may be empty
  vec3 anchor{0};  ///< relative to the eye
  Box bounds;

  [[nodiscard]] uint groups() const { return divideUp(count, PARTICLE_GROUP); }
  GpuParticleSystem read(Pass& pass) const;
};

/// Whether its particles scatter any light.
bool isLit(const ParticleEmitter& emitter);

}  // namespace kerare
