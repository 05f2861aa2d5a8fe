#include "core/build_options.hpp"

#include <array>
#include <stdexcept>

#include "core/error.hpp"
#include "kerare/build.hpp"

namespace kerare {
namespace {

struct KnownOption {
  const char* name;
  const char* gives;
  bool isOn;
};

constexpr std::array knownOptions = std::to_array<KnownOption>({
#include "build_options.inc"
});

const KnownOption& buildOptionNamed(std::string_view name) {
  for (const KnownOption& option : knownOptions) {
    if (option.name == name) return option;
  }
  throw std::logic_error(fmt::format("there is no option {}", name));
}

}  // namespace

std::vector<BuildOption> listBuildOptions() {
  std::vector<BuildOption> options;
  options.reserve(knownOptions.size());
  for (const auto& [name, gives, isOn] : knownOptions) options.push_back({name, gives, isOn});
  return options;
}

bool isBuiltWith(std::string_view option) { return buildOptionNamed(option).isOn; }

void failWithout(std::string_view option) {
  failUsage("this build of Kerare lacks {}; build it with -D{}=ON", buildOptionNamed(option).gives, option);
}

}  // namespace kerare
