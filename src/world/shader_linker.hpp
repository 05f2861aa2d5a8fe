// Puts users' shaders into the renderer's. Their code comes first, so that it sees nothing but the interface. The
// functions of frame/shader_calls.glsl come last: each finds a shader by its number, loads its parameters and calls it.

#pragma once

#include "gpu/glsl_compiler.hpp"
#include "scene/shader.hpp"

namespace kerare {

/// In the order of their numbers, and each once.
using ShaderList = std::vector<ShaderRef>;

void addTo(ShaderList& list, const ShaderRef& shader);

/// `macro`, if there is one, is defined beside KERARE_SHADERS.
gpu::Surroundings surroundingsOf(const ShaderList& shaders, std::string_view macro = {});

/// Starts to compile it, unless this process has before. It lasts as long as the process does.
const gpu::Variant& linkShaders(const gpu::Shader& model, const ShaderList& shaders, bool int64,
                                std::string_view macro = {});

}  // namespace kerare
