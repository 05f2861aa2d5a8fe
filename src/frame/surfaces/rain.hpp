#pragma once

#include "frame/light/shadows.hpp"
#include "frame/surfaces/rain.h"
#include "frame/surfaces/water_boxes.hpp"

namespace kerare {

/// What wets the scene. Empty if that is dry.
struct Rain {
  Buffer maps;
  ShadowImages atlas;
  Image ripples;
  WaterBoxes waters;
  GpuRain constants{};  ///< all but those

  [[nodiscard]] uint features() const {
    return maps ? RAIN_FALLS | (atlas.tint ? RAIN_ON_GLASS : 0) | (ripples ? RAIN_RIPPLES : 0) : 0;
  }

  GpuRain read(Pass& pass) const {
    GpuRain rain = constants;
    rain.maps = pass.read(maps);
    rain.waters = waters.read(pass);
    rain.atlas = atlas.read(pass);
    rain.ripples = pass.read(ripples);
    return rain;
  }
};

}  // namespace kerare
