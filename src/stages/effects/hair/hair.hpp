// Strand hair, rasterized in compute (after Tafuri 2019, "Strand-based Hair Rendering in Frostbite") and shaded with
// three lobes (Marschner et al. 2003, "Light Scattering from Human Hair Fibers"). A density grid gives its shadows.
// Reads: the grooms and their simulated guides; the lighting; the depth; the fog and the shafts.
// Writes: the density grids; hair over the picture, its depth and its motion vectors.

#pragma once

#include "frame/air/fog.hpp"
#include "frame/frame.hpp"
#include "frame/light/lighting.hpp"
#include "frame/surfaces/data_targets.hpp"
#include "stages/effects/hair/params.h"

namespace kerare {

struct HairSettings {
  float thinnest = 0.15F;

  void declare(Fields& fields) {
    fields.number("hair.thinnest", thinnest, {0, 1, "pixels"},
                  "Hair whose strands are thinner on screen is drawn with fewer and wider ones; 0 draws all.");
  }
};

/// One hair's strands in this frame.
struct PosedHair {
  const PlacedHair* placed;
  Buffer points, previous;
  uint count;
  gpu::Rect area;  ///< empty if it is out of view
  GpuHairVolume volume;
  uint row = 0;  ///< among the scene's hairs

  GpuStrands read(Pass& pass) const { return {pass.read(points), count, placed->groom->pointsInAStrand}; }
};

struct PosedHairs {
  std::vector<PosedHair> strands;
  HairVolumes volumes;  ///< for the shadows that they cast
};

/// Velocity is measured from `frame`'s previous revision.
PosedHairs addHairPoses(const Frame& frame);

/// What one hair has left in the pixels of an area.
struct HairPixels {
  Buffer memory;              ///< the fringe, then the cores, then the nearest strands, which one command clears
  std::size_t cores, fronts;  ///< their offsets
  gpu::Rect area;
};
using DrawnHair = std::vector<HairPixels>;

struct HairJob {
  const std::vector<PosedHair>& hairs;
  const Lighting& lighting;
  AirBefore air{};
  Image color;
};

/// Shades and rasterizes the strands, and lays them over the colour and the G-buffer's depth.
DrawnHair addHair(const Frame& frame, const HairJob& job);

/// Draws them, unshaded, over the data of what is behind. The hair in the scene's first row gets `firstId`.
DrawnHair addHairData(const Frame& frame, const PosedHairs& hairs, uint firstId, const DataTargets& targets);

/// Writes hair's velocity over that of the surfaces, where `depth` is still hair's.
Image addHairMotion(const Frame& frame, const DrawnHair& hairs, Image depth, Image motion);

/// The absorption of a hair's pigment.
vec3 pigmentOf(const Hair& hair);
/// The same for a dye of this colour.
vec3 dyeOf(const Color& color);
/// The inverse of that: the colour of a mass of such hair.
vec3 colorOfAbsorption(vec3 absorption);

}  // namespace kerare
