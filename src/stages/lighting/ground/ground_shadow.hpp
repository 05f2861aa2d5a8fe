#pragma once

#include "stages/lighting/ground/ground.hpp"
#include "stages/lighting/ground/ground_light.hpp"

namespace kerare {

/// The part of the floor that a shadow's map covers.
struct GroundPatch {
  Box standing;
  Box core;  ///< where the shadow is whole
  double reach = 0;
  dvec3 corner{0};
  double texelSize = 0;
  uvec2 size{0};

  bool operator==(const GroundPatch&) const = default;
};

/// The share of the floor's light that is blocked. It is traced again only when that may have changed.
class GroundShadow {
 public:
  Image add(const Frame& frame, const GroundInputs& inputs, const Box& standing);
  [[nodiscard]] const GroundPatch& patch() const { return patch_; }

 private:
  [[nodiscard]] Image addBands(const Frame& frame, const RayScene& rays) const;

  GroundPatch patch_;
  GroundLight light_;
  Table<Instance> instances_;
  Table<Material> materials_;
  std::uint64_t proceduralStamp_ = 0;
  gpu::ImageRef map_;
};

}  // namespace kerare
