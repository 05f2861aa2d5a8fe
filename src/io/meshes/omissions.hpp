#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/text.hpp"

namespace kerare {

/// What a reader leaves out of one file, for one warning that names it all.
class Omissions {
 public:
  void add(const std::string& name) {
    constexpr std::size_t mostNames = 12;
    if (names_.size() > mostNames || std::ranges::count(names_, name) > 0) return;
    names_.push_back(names_.size() < mostNames ? name : "and more");
  }

  void report(const std::string& file) const {
    if (!names_.empty()) warn("{}: left out: {}", file, join(names_, ", "));
  }

 private:
  std::vector<std::string> names_;
};

}  // namespace kerare
