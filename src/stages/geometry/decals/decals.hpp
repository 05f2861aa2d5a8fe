// Deferred decals, as boxes or meshes that are projected onto the G-buffer (Kim 2012, "Screen Space Decals in Warhammer
// 40,000: Space Marine").
// Reads: the scene's decals; the G-buffer; the visibility buffer, for each instance's layer mask.
// Writes: a G-buffer with their colour, normals and roughness.

#pragma once

#include <map>

#include "frame/frame.hpp"
#include "frame/surfaces/gbuffer.hpp"
#include "stages/geometry/decals/decal_grid.hpp"
#include "world/effect_shaders.hpp"

namespace kerare {

struct DecalSettings {
  bool enabled = true;

  void declare(Fields& fields) { fields.flag("decals.enabled", enabled, "Draw the scene's decals."); }
};

/// The G-buffer with the decals on it.
GBuffer addDecals(const Frame& frame, const Visibility& visibility, const GBuffer& bare);

/// After that, the same decals for the hits of rays.
GpuDecalGrid decalsForRays(const Frame& frame);

/// Whether the look of any follows the time.
bool hasAnimatedDecals(const Frame& frame);

/// The scene's decals on the GPU. While none changes, the host does no work for any.
class DecalStage {
 public:
  /// The scene must have some.
  GBuffer add(Graph& graph, const FrameContext& frame, Uploader& uploader, TextureStore& textures,
              const Visibility& visibility, const GBuffer& bare);

  /// After `add`.
  GpuDecalGrid forRays(Uploader& uploader, dvec3 eye);

  [[nodiscard]] const EffectShaders& effectShaders() const { return held_.shaders; }

 private:
  struct Held {
    std::map<GeometryRef, gpu::BufferRef> meshes;
    std::vector<TextureStore::Ref> textures;
    EffectShaders shaders;
    std::vector<GpuDecal> rows;
    std::optional<DecalGrid> grid;
  };

  void updateDecals(const Table<PlacedEffect>& decals, Uploader& uploader, TextureStore& textures);
  Buffer addCulling(Graph& graph, const FrameContext& frame, Image depth) const;
  void updateLayers(const Table<Instance>& instances, Uploader& uploader);

  Table<PlacedEffect> decals_;
  Table<Instance> instances_;
  Held held_;
  gpu::BufferRef rows_, triangles_;
  uint triangleCount_ = 0;
  GpuRows<uint> layers_;
  uint layeredInstances_ = 0;  // those whose mask is not the usual one
};

}  // namespace kerare
