#pragma once

#include "frame/light/shadows.hpp"

namespace kerare {

/// The frame's lights on the GPU.
struct Lights {
  Buffer list, shadowMaps, cells, indices, rooms;
  ShadowImages sunAtlas, localAtlas;
  GpuLights constants{};  ///< all but the addresses and images
  uint sunCount = 0;
  uint features = 0;

  GpuLights read(Pass& pass) const {
    GpuLights lights = constants;
    lights.rooms = pass.read(rooms);
    lights.list = pass.read(list);
    lights.shadowMaps = pass.read(shadowMaps);
    lights.grid.cells = pass.read(cells);
    lights.grid.indices = pass.read(indices);
    lights.sunAtlas = sunAtlas.read(pass);
    lights.localAtlas = localAtlas.read(pass);
    return lights;
  }
};

}  // namespace kerare
