#pragma once

#include <algorithm>

#include "io/meshes/mesh_readers.hpp"
#include "target.hpp"

namespace kerare::fuzz {

/// One in which no file can be found.
inline ModelFolder emptyFolder() { return {"/nonexistent/model", true}; }

inline void requireSound(const Model& model) {
  for (const auto& mesh : model.meshes) {
    for (const auto& [geometry, material] : mesh) {
      const std::size_t count = geometry->positions.size();
      require(material < model.materials.size() && geometry->indices.size() % 3 == 0);
      require(std::ranges::max(geometry->indices) < count && std::isfinite(geometry->bounds.radius()));
      Geometry::forEachAttribute(*geometry,
                                 [&](const auto& values) { require(values.empty() || values.size() == count); });
    }
  }
}

}  // namespace kerare::fuzz
