#pragma once

// The members of a thing by name, for editors. docs/fields.md lists them. These are there for `Light`, `Light::Shaft`,
// `Material`, `Layer`, `Fog`, `ParticleEmitter`, `Decal`, `Wetness`, `Sky`, `Terrain`, `Vegetation`, `Water`,
// `WindField` and `WindSource`.

#include <string>
#include <string_view>
#include <vector>

#include "kerare/export.hpp"

namespace kerare {

/// One member of a thing, with what an editor needs to show it.
struct FieldInfo {
  /// `Numbers` is a vector, a range or a curve. A `Color` has three numbers, or for a curve three for each value.
  enum class Type { Flag, Integer, Number, Choice, Color, Numbers };

  std::string key;  ///< as in a scene file
  Type type = Type::Flag;
  double low = 0, high = 0;  ///< of each number; they may be infinite
  std::vector<std::string> choices;
  std::string unit;
  std::string help;
  std::vector<double> value;  ///< a flag is 0 or 1, and a choice its index
};

/// All its members that are made of numbers, with their values. Later versions may list more.
template <typename Thing>
KERARE_API std::vector<FieldInfo> describeFields(const Thing& thing);

/// An unknown key, or a value of another length or out of range, is an `Error`.
template <typename Thing>
KERARE_API void setField(Thing& thing, std::string_view key, const std::vector<double>& value);

}  // namespace kerare
