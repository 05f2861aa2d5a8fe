#pragma once

#include "frame/air/air_light.hpp"
#include "frame/air/fog.hpp"
#include "frame/frame.hpp"
#include "stages/effects/particles/particle_system.hpp"
#include "stages/effects/particles/sort.hpp"

namespace kerare {

/// Whether it is drawn after TAA and the blurs.
bool isLate(const ParticleEmitter& emitter);

/// The late particles, which wait in pictures of their own. Empty if there are none.
struct LateParticles {
  Image color, haze;
  Image depth;  ///< the opaque one
  float depthUnit = 1;
};

struct SpriteJob {
  const std::vector<ParticleSystem>& systems;
  const AirLight& air;
  FogVolume fog;
  Image depth;
  Layers layers;
};

/// A frame's billboards and ribbons: lit, fogged, and sorted over all emitters.
class SpriteBatch {
 public:
  SpriteBatch(const Frame& frame, const SpriteJob& job);

  /// The early ones, before and after the transparent surfaces are added. Both return `color`.
  Image addBehindLayers(Image color, Image mask, bool maskIsBegun) const;
  Image addBeforeLayers(Image color, Image mask) const;

  [[nodiscard]] LateParticles addLate() const;

 private:
  void addDraw(uint keep, bool late, const Canvas& canvas) const;

  Graph& graph_;
  const Frame& frame_;
  const class EffectShaders* shaders_ = nullptr;
  Buffer sprites_, details_;
  SortedParticles sorted_;
  Image depth_, layerDepth_;
  uvec2 lateSize_;
  float depthUnit_;
  bool hasSky_;
  bool hasEarly_ = false, hasLate_ = false, textured_ = false;
};

/// The picture as heat haze bends it, under the late particles.
Image addLateParticles(const Frame& frame, const LateParticles& late, Image color);

}  // namespace kerare
