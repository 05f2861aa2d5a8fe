#pragma once

#include "renderer/frame_role.hpp"
#include "renderer/frame_settings.hpp"
#include "stages/effects/fog/fog.hpp"
#include "stages/effects/forward/forward.hpp"
#include "stages/effects/particles/sprites.hpp"
#include "stages/effects/ripples/ripples.hpp"
#include "stages/geometry/decals/decals.hpp"
#include "stages/geometry/wetness/wetness.hpp"
#include "stages/lighting/probes/probes.hpp"

namespace kerare {

/// What the stages of the scene's effects keep for one view.
struct EffectStages {
  DecalStage decals;
  ShadowStage shelter;  ///< from the rain
  RippleStage ripples;
  ParticleStage particles;
  FogStage fog;
};

/// What the camera's steps need to know of the effects.
struct DrawnEffects {
  History<Image> particleMask;
  LateParticles late;
  bool restless = false;  ///< they change the picture even where no surface moves
};

/// The steps that draw effects, for one frame, in the order in which it takes them.
class EffectSteps {
 public:
  EffectSteps(Graph& graph, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
              Uploader& uploader, TextureStore& textures, EffectStages& own);

  /// Whether anything in the air takes these lights.
  [[nodiscard]] bool lightAir(const LightSet& lights) const;

  /// Before the view is rasterized.
  void addShelter(Rasterizer& rasterizer);

  /// Decals, and then the rain on them.
  GBuffer addDecoration(GBuffer gbuffer, const Visibility& visibility);

  /// After that: the rain on water.
  [[nodiscard]] const Ripples& ripples() const { return ripples_; }

  /// What the air needs of the frame so far.
  struct Opaque {
    Image color;
    const Lighting& lighting;
    const LightSet& lights;
    const ProbeStage& probes;
    const Layers& layers;
    Viewpoint wholeView;
    bool submerged = false;  ///< the eye is under water, where there is no air
  };
  /// Adds fog and beams to the opaque picture.
  AirBefore addAir(const Opaque& opaque);

  /// Then the particles that transparent surfaces are seen against.
  AirBetween addBehindLayers(const Opaque& opaque);

  /// Adds the rest to the picture that has those surfaces.
  DrawnEffects addForeground(Image color);

 private:
  FogVolume addFog(const std::vector<Swarm>& swarms, const AirLight& air, const Opaque& opaque);

  Graph& graph_;
  const FrameContext& frame_;
  const FrameSettings& settings_;
  const FrameRole& role_;
  Uploader& uploader_;
  TextureStore& textures_;
  EffectStages& own_;
  const PlacedEffect* wetness_;
  bool temporal_;
  Shadows shelter_;
  AirLight air_;
  std::vector<Swarm> swarms_;
  FogVolume fog_;
  bool hasMeshes_ = false;
  std::optional<SpriteBatch> sprites_;
  Ripples ripples_;
  DrawnEffects drawn_;
};

}  // namespace kerare
