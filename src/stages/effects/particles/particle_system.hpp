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
  std::array<TextureStore::Ref, 3> details;  ///< of motion or flow; of normals or six-way lighting; the other of that
  vec4 coverage{1};                          ///< see `coverageOf`
  vec2 trim{1};  ///< how far from its middle any frame of the texture has something to show, up to 1
  float meshReach = 0;

  /// Keeps those parts that the new description shares with the old one.
  void update(const EffectRef& effect, Uploader& uploader, TextureStore& textures);

  /// In the bindless table, plus one; 0 for none.
  [[nodiscard]] uint image() const { return indexOf(texture); }
  /// As in `SpriteDetail`.
  [[nodiscard]] uvec2 detailImages() const {
    return {indexOf(details[0]), indexOf(details[1]) | indexOf(details[2]) << 16U};
  }

 private:
  static uint indexOf(const TextureStore::Ref& held) { return held ? held->slot->index() + 1 : 0; }
};

/// One emitter's particles, as they are at the frame's time.
struct ParticleSystem {
  const ParticleEmitter& emitter;
  const ParticleAssets& assets;
  Buffer particles;
  uint count = 0;  ///< of slots, of which some may be empty
  dvec3 anchor{0}, eye{0};
  Box bounds;
  std::uint64_t identity = 0;

  [[nodiscard]] uint groups() const { return divideUp(count, PARTICLE_GROUP); }
  GpuParticleSystem read(Pass& pass) const;
};

/// A curve's value at a fraction of a life.
float curveAt(const std::vector<float>& curve, double fraction);
vec3 curveAt(const std::vector<Color>& curve, double fraction);

/// The mean colour of what a sprite's texture covers, and how much that is beside what a soft dot does.
vec4 coverageOf(const ParticleEmitter& emitter);

/// Whether its particles scatter any light as air does. Models are lit as surfaces.
bool isLit(const ParticleEmitter& emitter);

}  // namespace kerare
