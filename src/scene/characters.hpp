#pragma once

#include "core/table.hpp"
#include "scene/cloth_model.hpp"
#include "scene/groom.hpp"

namespace kerare {

struct SimulatedPoints;

struct PlacedHair {
  Hair hair;
  std::shared_ptr<const Groom> groom;
  uint node = noIndex;
  dmat4 worldFromGroom{1};
  bool visible = true;
  /// The guides' points in the groom's space, once they have been simulated; null at rest.
  std::shared_ptr<const SimulatedPoints> guides;
  Box bounds;  ///< in the groom's space
  uint layers = 1;

  [[nodiscard]] bool isDrawable() const;
};

struct PlacedCloth {
  std::shared_ptr<const ClothModel> model;
  uint instance = noIndex;
};

struct PlacedCollider {
  Collider collider;
  dmat4 worldFromCollider{1};
  bool visible = true;
};

/// What a node carries of those, in a model.
struct CharacterParts {
  std::optional<Hair> hair;
  std::optional<Cloth> cloth;
  std::optional<Collider> collider;
};

}  // namespace kerare
