#include "core/build_options.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/error.hpp"
#include "kerare/build.hpp"

namespace kerare {
namespace {

BuildOption buildOptionNamed(std::string_view name) {
  const std::vector<BuildOption> options = listBuildOptions();
  const auto found = std::ranges::find(options, name, &BuildOption::name);
  if (found == options.end()) throw std::logic_error(fmt::format("there is no option {}", name));
  return *found;
}

}  // namespace

std::vector<BuildOption> listBuildOptions() {
  return {
#include "build_options.inc"
  };
}

bool isBuiltWith(std::string_view option) { return buildOptionNamed(option).isOn; }

void failWithout(std::string_view option) {
  failUsage("this build of Kerare lacks {}; build it with -D{}=ON", buildOptionNamed(option).gives, option);
}

}  // namespace kerare
