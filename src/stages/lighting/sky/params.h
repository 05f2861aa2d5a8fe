#ifndef KERARE_STAGES_SKY_PARAMS_H
#define KERARE_STAGES_SKY_PARAMS_H

#include "frame/camera/view.h"

SHARED_BEGIN

const int TRANSMITTANCE_WIDTH = 256;
const int TRANSMITTANCE_HEIGHT = 64;
const int SKY_SCATTERING_SIDE = 32;
const int SKY_VIEW_SIDE = 192;
const int AERIAL_SIDE = 32;  // of a slice, and how many there are

// Kilometres.
const float PLANET_RADIUS = 6360.0f;
const float AIR_RADIUS = 6460.0f;
const float SKY_ALTITUDE = 0.2f;  // from where the panorama and the sun are seen
const float AERIAL_REACH = 120.0f;

// Tables hold the light of a sun of this many lux, which keeps twilight within a half float.
const float TABLE_LUX = 8192.0f;

struct GpuAtmosphere {
  ImageId transmittance, scattering;
  vec3 toSun;
  float haze;
};

struct SkyParams {
  GpuAtmosphere atmosphere;
  ImageId skyView;
  vec2 uvPerPixel;
  float clouds;
  float lux;  // above the air
};

struct AerialParams {
  GpuAtmosphere atmosphere;
  GpuView view;
  float altitude;  // of the eye, in kilometres
  ImageId volume, depth;
  vec3 scale;  // from the tables' light to the picture's
  vec3 disc;
  float discRadius;
};

SHARED_END

#endif
