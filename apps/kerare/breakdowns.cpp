#include "breakdowns.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>

#include "text.hpp"

namespace kerare::cli {

std::string shapeOf(const Breakdown::Resource& resource) {
  const std::string memory =
      inBytes(resource.bytes) + (resource.count > 1 ? fmt::format(" in {} parts", resource.count) : "");
  if (resource.format.empty()) return "buffer, " + memory;
  return fmt::format("{}×{}{}, {}, {}", resource.width, resource.height,
                     resource.slices > 1 ? fmt::format("×{}", resource.slices) : "", resource.format, memory);
}

const Contents* findContents(const Breakdown& frame, const std::string& name) {
  const Contents* last = nullptr;
  for (const Breakdown::Pass& pass : frame.passes) {
    for (const auto* uses : {&pass.inputs, &pass.outputs}) {
      for (const Breakdown::Use& use : *uses) {
        if (frame.resources[use.resource].name == name &&
            use.contents.levels() >= (last != nullptr ? last->levels() : 1))
          last = &use.contents;
      }
    }
  }
  return last;
}

std::string printWords(const Contents& contents) {
  std::string text;
  for (const std::uint32_t word : contents.words()) {
    const auto number = std::bit_cast<float>(word);
    const bool plausible = std::abs(number) > 1e-12F && std::abs(number) < 1e12F;
    text += (text.empty() ? "" : ", ") + (plausible ? fmt::format("{:.4g}", number) : std::to_string(word));
  }
  return text;
}

}  // namespace kerare::cli
