#pragma once

#include "frame/surfaces/data_targets.h"
#include "graph/graph.hpp"

namespace kerare {

/// The data layers of a view, which triangles, water and hair each draw into.
struct DataTargets {
  Image depth;              ///< R32f: metres along the view axis, or SKY_DEPTH
  Image id;                 ///< R32ui
  Buffer normals, albedos;  ///< empty unless they are wanted

  static DataTargets make(Graph& graph, uvec2 size, bool withNormals, bool withAlbedos) {
    const auto triples = [&](const char* name, bool wanted) {
      return wanted ? graph.buffer(name, sizeof(vec3) * size.x * size.y) : Buffer();
    };
    return {graph.image("data depth", size, Format::R32f), graph.image("data id", size, Format::R32ui),
            triples("data normals", withNormals), triples("data albedos", withAlbedos)};
  }

  GpuDataTargets write(Pass& pass) const {
    return {pass.write(normals), pass.write(albedos), normals ? 1U : 0U, albedos ? 1U : 0U};
  }
  /// For a pass that changes some of the pixels of an area.
  [[nodiscard]] Canvas within(gpu::Rect area) const {
    return {{{depth, gpu::Load::Keep}, {id, gpu::Load::Keep}}, area};
  }
};

}  // namespace kerare
