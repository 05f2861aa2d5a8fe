#pragma once

#include <map>

#include "core/fields.hpp"
#include "frame/light/lighting.hpp"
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

  GpuStrands read(Pass& pass) const { return {pass.read(points), count, placed->groom->pointsInAStrand}; }
};

/// Keeps each hair's strands at rest on the GPU.
class HairStage {
 public:
  /// Poses the strands and sets `volumes`, which shading needs. Velocity is measured from `frame`'s previous revision.
  std::vector<PosedHair> addPoses(Graph& graph, const FrameContext& frame, const HairSettings& settings,
                                  Uploader& uploader, HairVolumes& volumes);

 private:
  struct Held {
    gpu::BufferRef rest, guideOf;
  };

  std::map<std::shared_ptr<const Groom>, Held> held_;
};

/// The absorption of a hair's pigment.
vec3 pigmentOf(const Hair& hair);
/// The same for a dye of this colour.
vec3 dyeOf(const Color& color);

}  // namespace kerare
