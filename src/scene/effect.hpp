#pragma once

#include <array>

#include "core/table.hpp"
#include "kerare/effects.hpp"
#include "scene/geometry.hpp"

namespace kerare {

/// An effect that has been checked, with the geometry of its mesh if it has one.
struct CheckedEffect {
  Effect effect;
  GeometryRef geometry;
};
using EffectRef = std::shared_ptr<const CheckedEffect>;

struct PlacedEffect {
  EffectRef source;
  dmat4 worldFromEffect{1};
  std::uint64_t identity = 0;  ///< its node's; a later node has a greater one
  uint layers = 1;

  template <typename Kind>
  [[nodiscard]] const Kind& as() const {
    return std::get<Kind>(source->effect);
  }
};

/// The effects that are shown, in a table for each kind.
struct Effects {
  std::array<Table<PlacedEffect>, std::variant_size_v<Effect>> tables;

  template <typename Kind, std::size_t index = 0>
  [[nodiscard]] const Table<PlacedEffect>& of() const {
    if constexpr (std::is_same_v<Kind, std::variant_alternative_t<index, Effect>>) {
      return tables[index];
    } else {
      return of<Kind, index + 1>();
    }
  }
};

}  // namespace kerare
