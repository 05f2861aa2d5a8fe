#include "kerare/cook.hpp"

#include "commands.hpp"
#include "inputs.hpp"

namespace kerare::cli {

void runCook(const Options& options) {
  const std::string& input = options.inputs[0];
  warnOfUnusedAxes(options, options.inputs);
  cook(input, options.output.value_or(std::filesystem::path(input).stem().string() + ".kcook"),
       loadOptionsFor(options, input));
}

}  // namespace kerare::cli
