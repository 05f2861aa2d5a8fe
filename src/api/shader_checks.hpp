#pragma once

#include "kerare/shader.hpp"

namespace kerare {

enum class ShaderOwner { Surface, DecalOrParticles };

void check(const ShaderUse& use, ShaderOwner owner);
void check(const ShaderPass& pass);

}  // namespace kerare
