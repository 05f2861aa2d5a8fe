#include "core/build_options.hpp"
#include "stages/lighting/probes/network.hpp"

namespace kerare {

std::vector<uvec4> tetrahedralize(const std::vector<vec4>&) { failWithout("KERARE_QHULL"); }

}  // namespace kerare
