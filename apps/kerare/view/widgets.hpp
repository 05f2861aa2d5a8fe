#pragma once

// Widgets for one value, at the width of the next item. Each says whether the user has changed it.

#include <span>
#include <string>
#include <vector>

namespace kerare::cli {

struct NumberScale {
  double low = 0, high = 0;
  bool whole = false;
  std::string unit;
};

bool choiceWidget(const std::vector<std::string>& choices, std::string& value);
bool numberWidget(const NumberScale& scale, double& value);
bool colorWidget(const NumberScale& scale, std::span<double, 3> rgb);

}  // namespace kerare::cli
