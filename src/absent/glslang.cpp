#include "core/build_options.hpp"
#include "gpu/glsl_compiler.hpp"

// NOLINTBEGIN(performance-unnecessary-value-param): the signatures are those of the real functions
namespace kerare::gpu {

std::string findGlslErrors(std::string_view, const Surroundings&) { failWithout("KERARE_GLSLANG"); }
Variant::Variant(const Shader&, Surroundings) { failWithout("KERARE_GLSLANG"); }
bool Variant::isReady() const { failWithout("KERARE_GLSLANG"); }

}  // namespace kerare::gpu
// NOLINTEND(performance-unnecessary-value-param)
