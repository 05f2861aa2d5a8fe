#pragma once

// The members of a public struct as a table. The API's checks, the scene file's reader and writer, the viewer's widgets
// and the manual all follow from it. docs/adding-a-field.md shows how.

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "kerare/effects.hpp"

namespace kerare {

/// Of each number in a value, or of the bytes of a text.
struct FieldRange {
  double low = 0, high = 1;

  /// Also turns a NaN into `low`.
  [[nodiscard]] float clamp(float value) const {
    return value > static_cast<float>(low) ? std::min(value, static_cast<float>(high)) : static_cast<float>(low);
  }
};

namespace ranges {
inline constexpr FieldRange share{0, 1};
inline constexpr FieldRange amount{0, 1e9};
inline constexpr FieldRange positive{1e-9, 1e9};
inline constexpr FieldRange anySign{-1e9, 1e9};
inline constexpr FieldRange vast{0, 1e15};
inline constexpr FieldRange finiteAmount{0, std::numeric_limits<float>::max()};
inline constexpr FieldRange finite{-finiteAmount.high, finiteAmount.high};
inline constexpr FieldRange endless{-std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
inline constexpr FieldRange word{0, 0xffffffff};
inline constexpr FieldRange layers{0, allLayers};
inline constexpr FieldRange halfTurn{0, 180};
inline constexpr FieldRange anisotropy{-0.9501, 0.9501};
inline constexpr FieldRange normalScale{-1e4, 1e4};
}  // namespace ranges

enum class FieldType {
  Flag,
  Whole,
  Number,
  Choice,
  Color,
  Vector,
  Tuple,     ///< of a fixed length; in a file, one number stands for all
  Interval,  ///< the least and the greatest
  Span,      ///< the same; in a file, one number stands for both
  Curve,
  ColorCurve,
  Text,
  Bitmap,
  Asset,  ///< anything else that comes from a file of its own
};

struct FieldTraits {
  bool clamped = false;   ///< the API takes any number, which is limited when it is drawn
  bool baked = false;     ///< a value other than the default changes baked light, and so the key of a bake
  bool interval = false;  ///< the pair is a least and a greatest
  bool radians = false;   ///< the member holds radians, and the field degrees
};

/// A member's value, whatever its type. A flag is 0 or 1, and a choice its index.
struct FieldValue {
  std::vector<double> numbers{};
  std::string text{};
  std::shared_ptr<const void> asset{};

  bool operator==(const FieldValue&) const = default;
};

/// What is known of a field, but for whose member it is.
struct FieldSpec {
  const char* key = "";
  FieldType type = FieldType::Number;
  FieldRange range{};
  const char* unit = "";
  const char* help = "";
  FieldTraits traits{};
  std::vector<std::string> choices{};  ///< in the order of the enumerators
  std::size_t count = 1;               ///< of its numbers, or of those of each value of a curve
  bool single = true;                  ///< those are floats

  [[nodiscard]] bool namesFile() const { return type == FieldType::Bitmap || type == FieldType::Asset; }
  /// As in "a number from 0 to 1".
  [[nodiscard]] std::string values() const;
  /// Why the value is refused, as in "must be from 0 to 1, and is 2"; empty if it is not.
  [[nodiscard]] std::string problemWith(const FieldValue& value) const;
};

/// Degrees that give just these radians again, if there are any.
float exactDegrees(float radians);
float radiansOf(float degrees);

namespace field_parts {

template <typename Member>
constexpr bool isAsset = requires(Member member) { *member; };
template <typename Member>
constexpr bool isCurve = std::is_same_v<Member, std::vector<float>> || std::is_same_v<Member, std::vector<Color>>;

/// Calls `visit` with each number in a member.
template <typename Member, typename Visit>
void forEachNumber(Member& member, const Visit& visit) {
  if constexpr (std::is_scalar_v<Member>) {
    visit(member);
  } else if constexpr (requires { member.r; }) {
    visit(member.r), visit(member.g), visit(member.b);
  } else if constexpr (requires { member.x; }) {
    visit(member.x), visit(member.y), visit(member.z);
  } else if constexpr (requires { member.low; }) {
    visit(member.low), visit(member.high);
  } else {
    for (auto& part : member) forEachNumber(part, visit);
  }
}

template <typename Member>
FieldValue load(const void* address) {
  const Member& member = *static_cast<const Member*>(address);
  FieldValue value;
  if constexpr (std::is_same_v<Member, std::string>) {
    value.text = member;
  } else if constexpr (std::is_same_v<Member, Texture>) {
    value.asset = member.bitmap;
  } else if constexpr (std::is_same_v<Member, std::optional<Mesh>>) {
    if (member) value.asset = std::make_shared<const Mesh>(*member);
  } else if constexpr (isAsset<Member>) {
    value.asset = member;
  } else {
    forEachNumber(member, [&](auto number) { value.numbers.push_back(static_cast<double>(number)); });
  }
  return value;
}

template <typename Member>
void store(void* address, const FieldValue& value) {
  Member& member = *static_cast<Member*>(address);
  if constexpr (std::is_same_v<Member, std::string>) {
    member = value.text;
  } else if constexpr (std::is_same_v<Member, Texture>) {
    member = {std::static_pointer_cast<const Bitmap>(value.asset)};
  } else if constexpr (std::is_same_v<Member, std::optional<Mesh>>) {
    member = value.asset ? Member(*static_cast<const Mesh*>(value.asset.get())) : std::nullopt;
  } else if constexpr (isAsset<Member>) {
    member = std::static_pointer_cast<typename Member::element_type>(value.asset);
  } else {
    if constexpr (isCurve<Member>) member.resize(value.numbers.size() * sizeof(float) / sizeof(member[0]));
    std::size_t next = 0;
    forEachNumber(member,
                  [&]<typename Number>(Number& number) { number = static_cast<Number>(value.numbers[next++]); });
  }
}

template <typename Member>
constexpr FieldType typeOf(FieldTraits traits) {
  if (std::is_same_v<Member, bool>) return FieldType::Flag;
  if (std::is_integral_v<Member>) return FieldType::Whole;
  if (std::is_floating_point_v<Member>) return FieldType::Number;
  if (std::is_enum_v<Member>) return FieldType::Choice;
  if (std::is_same_v<Member, Color>) return FieldType::Color;
  if (std::is_same_v<Member, Vec3>) return FieldType::Vector;
  if (std::is_same_v<Member, ParticleEmitter::Span>) return FieldType::Span;
  if (std::is_same_v<Member, std::vector<float>>) return FieldType::Curve;
  if (std::is_same_v<Member, std::vector<Color>>) return FieldType::ColorCurve;
  if (std::is_same_v<Member, std::string>) return FieldType::Text;
  if (std::is_same_v<Member, Texture> || std::is_same_v<Member, std::shared_ptr<const Bitmap>>)
    return FieldType::Bitmap;
  if (isAsset<Member>) return FieldType::Asset;
  return traits.interval ? FieldType::Interval : FieldType::Tuple;
}

}  // namespace field_parts

/// One member of `Owner`. Its type says what values it takes, and its initializer is its default.
template <typename Owner>
class FieldRow : public FieldSpec {
 public:
  template <typename Member>
  FieldRow(Member Owner::* member, const char* name, FieldRange bounds, const char* measure, const char* meaning,
           FieldTraits marks = {})
      : FieldSpec{name, field_parts::typeOf<Member>(marks), bounds, measure, meaning, marks},
        load_(field_parts::load<Member>),
        store_(field_parts::store<Member>) {
    const Owner any{};
    offset_ = offsetIn(any, &(any.*member));
    count = type == FieldType::ColorCurve ? 3 : load_(&(any.*member)).numbers.size();
    if (type == FieldType::Curve) count = 1;
    single = !std::is_same_v<Member, Vec3> && (std::is_same_v<Member, float> || !std::is_scalar_v<Member>);
  }
  /// A flag, or something that comes from a file.
  template <typename Member>
  FieldRow(Member Owner::* member, const char* name, const char* meaning, FieldTraits marks = {})
      : FieldRow(member, name, ranges::share, "", meaning, marks) {
    static_assert(std::is_same_v<Member, bool> || std::is_same_v<Member, Texture> || field_parts::isAsset<Member>);
  }
  template <typename Enum>
    requires std::is_enum_v<Enum>
  FieldRow(Enum Owner::* member, const char* name, std::vector<std::string> names, const char* meaning,
           FieldTraits marks = {})
      : FieldRow(member, name, FieldRange{0, static_cast<double>(names.size() - 1)}, "", meaning, marks) {
    choices = std::move(names);
  }

  [[nodiscard]] FieldValue get(const Owner& owner) const {
    FieldValue value = load_(reinterpret_cast<const std::byte*>(&owner) + offset_);
    if (traits.radians) value.numbers[0] = exactDegrees(static_cast<float>(value.numbers[0]));
    return value;
  }
  /// The value must have the field's shape.
  void set(Owner& owner, FieldValue value) const {
    if (traits.radians) value.numbers[0] = radiansOf(static_cast<float>(value.numbers[0]));
    store_(reinterpret_cast<std::byte*>(&owner) + offset_, value);
  }
  [[nodiscard]] bool isAt(const Owner& owner, const void* member) const { return offsetIn(owner, member) == offset_; }

 private:
  static std::ptrdiff_t offsetIn(const Owner& owner, const void* member) {
    return static_cast<const std::byte*>(member) - reinterpret_cast<const std::byte*>(&owner);
  }

  FieldValue (*load_)(const void*);
  void (*store_)(void*, const FieldValue&);
  std::ptrdiff_t offset_ = 0;
};

template <typename Owner>
using FieldTable = std::vector<FieldRow<Owner>>;

/// The key and the numbers of each field that is marked `baked` and does not have its default.
template <typename Owner>
std::vector<double> bakedChanges(const FieldTable<Owner>& table, const Owner& owner) {
  static const Owner unchanged{};
  std::vector<double> changes;
  for (const FieldRow<Owner>& field : table) {
    if (!field.traits.baked) continue;
    const FieldValue value = field.get(owner);
    if (value == field.get(unchanged)) continue;
    for (const char letter : std::string_view(field.key)) changes.push_back(letter);
    changes.insert(changes.end(), value.numbers.begin(), value.numbers.end());
  }
  return changes;
}

}  // namespace kerare
