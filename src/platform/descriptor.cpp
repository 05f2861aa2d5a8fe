#include "platform/descriptor.hpp"

#include "core/text.hpp"

namespace kerare {

std::vector<std::string> MemoryFile::firstLines() const {
  const Bytes text = read(std::size_t{1} << 16U);
  std::vector<std::string> lines;
  for (const std::string_view line : split(asText(text), '\n')) {
    if (!trim(line).empty()) lines.emplace_back(trim(line));
  }
  return lines;
}

}  // namespace kerare
