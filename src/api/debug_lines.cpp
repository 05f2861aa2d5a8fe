// The part of Scene that holds debug lines.

#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"
#include "kerare/scene.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

void Scene::addDebugLine(const DebugLine& line) {
  if (!(glm::length(toGlm(line.from)) + glm::length(toGlm(line.to)) < 1e15))
    failUsage("a debug line's ends must be finite, and under 1e15");
  const vec4 shares(toGlm(line.color), line.hiddenOpacity);
  if (!isFinite(shares) || shares != glm::clamp(shares, 0.0F, 1.0F) || !(line.width >= 0 && line.width <= 1024))
    failUsage("a debug line's colour and hidden opacity must be from 0 to 1, and its width from 0 to 1024");
  if (data_->content().debugLines.size() == limits::debugLines)
    failUsage("there may be at most {} debug lines; they stay until they are cleared", limits::debugLines);
  data_->editDebugLines().add(line);
}

void Scene::clearDebugLines() { data_->editDebugLines() = {}; }

}  // namespace kerare
