#pragma once

#include "gpu/capabilities.hpp"
#include "world/world.hpp"

namespace kerare {

/// Has the content's new shaders compiled in the background. Until they all are, it returns the content with the
/// shaders that the world shows now, so that no two passes disagree about a surface.
std::optional<Content> withShadersHeldBack(const Content& content, const World& world, const gpu::Capabilities& device);

}  // namespace kerare
