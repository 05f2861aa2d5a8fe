#include "platform/paths.hpp"

namespace kerare {

std::string textOf(const std::filesystem::path& path) { return path.native(); }

std::filesystem::path pathOf(std::string_view text) { return text; }

}  // namespace kerare
