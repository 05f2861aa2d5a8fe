#include "core/build_options.hpp"
#include "io/color_config.hpp"

namespace kerare {

std::shared_ptr<const ColorConfig> loadColorConfig(const std::filesystem::path&) { failWithout("KERARE_OPENCOLORIO"); }
void applyColorView(const ColorConfig&, const ColorView&, std::span<vec3>) { failWithout("KERARE_OPENCOLORIO"); }

}  // namespace kerare
