#pragma once

#include "kerare/shader.hpp"

namespace kerare {

enum class ShaderOwner { Material, Effect };

void check(const ShaderUse& use, ShaderOwner owner);
void check(const ShaderPass& pass);

}  // namespace kerare
