#include "io/fbx/records.hpp"

#include <algorithm>

#include "scene/geometry.hpp"

namespace kerare::fbx {

const Record& Record::operator[](std::string_view child) const {
  static const Record absent;
  const auto found = std::ranges::find(children, child, &Record::name);
  return found == children.end() ? absent : *found;
}

double Record::number(std::size_t index, double fallback) const {
  if (index >= values.size() || std::holds_alternative<std::string_view>(values[index])) return fallback;
  const double* real = std::get_if<double>(&values[index]);
  const double value = real != nullptr ? *real : static_cast<double>(std::get<std::int64_t>(values[index]));
  return std::abs(value) <= largestCoordinate ? value : fallback;
}

std::int64_t Record::integer(std::size_t index, std::int64_t fallback) const {
  if (index >= values.size()) return fallback;
  if (const auto* whole = std::get_if<std::int64_t>(&values[index])) return *whole;
  return static_cast<std::int64_t>(number(index, static_cast<double>(fallback)));
}

std::string_view Record::text(std::size_t index) const {
  const auto* found = index < values.size() ? std::get_if<std::string_view>(&values[index]) : nullptr;
  return found != nullptr ? *found : std::string_view();
}

}  // namespace kerare::fbx
