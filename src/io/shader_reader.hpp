#pragma once

#include "scene/shader.hpp"

namespace kerare {

/// Finds a shader's parameters and functions, and gives what it declares names that no other code has. The rest is left
/// to the compiler. Errors give the line.
Shader decodeShader(std::string_view source);

/// A compiler's first complaint about its `code`, with the user's own line and names.
std::string explainShaderError(const Shader& shader, std::string_view messages);

}  // namespace kerare
