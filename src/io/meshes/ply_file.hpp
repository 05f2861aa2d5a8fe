#pragma once

#include <string>
#include <vector>

#include "core/bytes.hpp"

namespace kerare {

/// The tables of a PLY file, with no meaning given to them yet.
struct PlyFile {
  struct Property {
    std::string name;  ///< in lower case
    bool isList = false;
    double white = 1;  ///< what a colour of its type is divided by
    std::vector<double> values{};
    std::vector<std::size_t> ends{};  ///< for a list: where each row's values end
    mutable bool used = false;

    [[nodiscard]] std::span<const double> list(std::size_t row) const {
      const std::size_t start = row == 0 ? 0 : ends[row - 1];
      return std::span(values).subspan(start, ends[row] - start);
    }
  };

  struct Element {
    std::string name;
    std::size_t rows = 0;
    std::vector<Property> properties{};

    /// The first that has one of these names, which is then marked as used; or null.
    [[nodiscard]] const Property* take(std::initializer_list<std::string_view> names, bool isList = false) const;
  };

  std::vector<std::string> comments;
  std::vector<Element> elements;

  /// One with no rows if there is none.
  [[nodiscard]] const Element& operator[](std::string_view name) const;
};

PlyFile parsePly(ByteSpan bytes);

}  // namespace kerare
