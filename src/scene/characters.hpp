#pragma once

#include "core/table.hpp"
#include "scene/cloth_model.hpp"
#include "scene/groom.hpp"

namespace kerare {

struct GroomOnDevice;
struct ScalpBinding;
struct SimulatedPoints;

struct PlacedHair {
  /// An instance that roots are bound to, which may have been removed since.
  struct ScalpRow {
    uint row;
    std::uint64_t identity;
  };

  Hair hair;
  std::shared_ptr<const Groom> groom;
  uint node = noIndex;
  dmat4 worldFromGroom{1};
  bool visible = true;
  /// The guides' points in the groom's space, once they have been simulated; null at rest.
  std::shared_ptr<const SimulatedPoints> guides;
  Box bounds;  ///< in the groom's space
  uint layers = 1;
  std::shared_ptr<const ScalpBinding> scalp;  ///< null unless it follows a skin
  std::vector<ScalpRow> scalpRows;            ///< for each part of that
  /// Only a renderer's own content has these two. The second holds the scalp's posed vertices, in the groom's space.
  std::shared_ptr<const GroomOnDevice> onDevice;
  std::shared_ptr<const SimulatedPoints> posedScalp;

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
