#include "core/field_table.hpp"

#include <cmath>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/math.hpp"
#include "core/text.hpp"

namespace kerare {
namespace {

/// As in "from 0 to 1".
std::string spellRange(const FieldSpec& field) {
  const auto [low, high] = field.range;
  if (high == ranges::finite.high) return low == 0 ? "finite and not negative" : "finite";
  return field.type == FieldType::Whole ? fmt::format("from {:.0f} to {:.0f}", low, high)
                                        : fmt::format("from {:g} to {:g}", low, high);
}

std::string problemWithText(const FieldSpec& field, const std::string& text) {
  if (static_cast<double>(text.size()) <= field.range.high) return "";
  return fmt::format("must have at most {} bytes, and has {}", field.range.high, text.size());
}

std::string problemWithNumber(const FieldSpec& field, double number) {
  // The ends are rounded as the member is.
  const auto rounded = [&](double value) { return field.single ? double{static_cast<float>(value)} : value; };
  const bool whole = field.type == FieldType::Whole || field.type == FieldType::Choice || field.type == FieldType::Flag;
  const bool inRange = rounded(number) >= rounded(field.range.low) && rounded(number) <= rounded(field.range.high);
  if (inRange && (!whole || number == std::floor(number))) return "";
  if (field.type == FieldType::Choice) return "is none of its choices";
  return fmt::format("must be {}, and is {:g}", whole ? field.values() : spellRange(field), number);
}

}  // namespace

std::string FieldSpec::values() const {
  const std::string within = (range.high == ranges::finite.high ? "that is " : "") + spellRange(*this);
  switch (type) {
    case FieldType::Flag: return "true or false";
    case FieldType::Whole: return "a whole number " + within;
    case FieldType::Number: return "a number " + within;
    case FieldType::Choice: return "one of " + join(choices, ", ");
    case FieldType::Color: return "[r, g, b] or one number, " + spellRange(*this);
    case FieldType::Vector: return "three numbers, [x, y, z], " + spellRange(*this);
    case FieldType::Tuple: return fmt::format("1 or {} numbers {}", count, within);
    case FieldType::Interval: return "[least, greatest], " + spellRange(*this);
    case FieldType::Span: return "a number, or [least, greatest], " + spellRange(*this);
    case FieldType::Curve: return "a number, or a list of them, " + spellRange(*this);
    case FieldType::ColorCurve: return "a colour, or a list of colours that are each [r, g, b], " + spellRange(*this);
    case FieldType::Text: return fmt::format("text of up to {} bytes", range.high);
    case FieldType::Bitmap: return "a picture file";
    case FieldType::Asset: break;
  }
  return "a file";
}

std::string FieldSpec::problemWith(const FieldValue& value) const {
  if (namesFile()) return "";
  if (type == FieldType::Text) return problemWithText(*this, value.text);
  const std::vector<double>& numbers = value.numbers;
  const bool curve = type == FieldType::Curve || type == FieldType::ColorCurve;
  if (curve ? numbers.size() % count != 0 : numbers.size() != count)
    return fmt::format("takes {} numbers{}, and has {}", count, curve ? " a value" : "", numbers.size());
  if (numbers.empty() || numbers.size() > limits::curveValues * count)
    return fmt::format("must have 1 to {} values, and has {}", limits::curveValues, numbers.size() / count);
  for (const double number : numbers) {
    if (std::string problem = problemWithNumber(*this, number); !problem.empty()) return problem;
  }
  const bool ordered = type == FieldType::Interval || type == FieldType::Span;
  return ordered && numbers[0] > numbers[1] ? "must give its lower end first" : "";
}

float radiansOf(float degrees) { return glm::radians(degrees); }

float exactDegrees(float radians) {
  const float degrees = glm::degrees(radians);
  for (const float near :
       {std::round(degrees), degrees, std::nextafter(degrees, 0.0F), std::nextafter(degrees, 2 * degrees)}) {
    if (radiansOf(near) == radians) return near;
  }
  return degrees;
}

}  // namespace kerare
