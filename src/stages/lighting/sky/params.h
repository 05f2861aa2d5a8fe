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

// The noises of clouds are cubes, whose slices lie in a square of squares. Each has a row and a column to spare.
const int CLOUD_NOISE_SIDE = 64;
const int CLOUD_NOISE_COLUMNS = 8;
const int CLOUD_NOISE_ATLAS = CLOUD_NOISE_COLUMNS * (CLOUD_NOISE_SIDE + 1);
const int CLOUD_WEATHER_SIDE = 256;
const int CLOUD_SHADOW_SIDE = 640;
const int CLOUD_TILE_METRES = 20480;  // after which the clouds repeat
const float CLOUD_TILE = float(CLOUD_TILE_METRES) / 1000.0f;

struct GpuAtmosphere {
  ImageId transmittance, scattering;
  vec3 toSun;
  float haze;
  ImageId sunView, moonView;  // the sky that each of them lights
  vec3 toMoon;
  vec3 moonlight;  // over the sun's light; 0 without a moon
};

// Lengths are in kilometres.
struct GpuClouds {
  ImageId weather, shapes, details;
  vec3 eye;  // within the drifting tile, and above y = 0
  float base, thickness;
  float cover;
  float extinction;
  vec3 toLight;  // the sun, or at night the moon
  vec3 light;    // over the sun's light
};

struct SkyParams {
  GpuAtmosphere atmosphere;
  GpuClouds cumulus;
  vec2 uvPerPixel;
  float clouds;
  float lux;  // above the air
  mat3 galaxyFromScene;
  float milkyWay;  // cd/m²
};

struct AerialParams {
  GpuAtmosphere atmosphere;
  GpuView view;
  float altitude;  // of the eye, in kilometres
  ImageId volume, depth;
  float gain;  // on what the volume holds, which keeps moonlight within a half float
  vec3 scale;  // from that to the picture's light
  vec3 disc;
  float discRadius;
};

struct CloudNoiseParams {
  float cells;  // across the coarsest octave
};

struct CloudShadowParams {
  GpuClouds clouds;
  vec2 slope;  // how far a ray to the light moves along X and Z as it rises by 1
};

struct CloudViewParams {
  GpuAtmosphere atmosphere;
  GpuClouds clouds;
  GpuView view;
  ImageId depth, light, reach;
  float pixelsPerTexel;
  float stride;  // a factor on the length of the steps
  float noiseOffset;
  vec3 scale;  // from the tables' light to the picture's
  float lux;
  float brightest;
};

struct GpuStar {
  vec3 direction;  // along the axes of the catalogue
  vec3 lux;
};
POINTER(GpuStars, GpuStar)

struct NightParams {
  GpuStars stars;
  GpuAtmosphere atmosphere;
  GpuView view;
  mat3 sceneFromCatalogue;
  mat3 moonAxes;  // its east, its north, and towards the eye
  ImageId depth;
  float clouds;
  vec3 starScale;
  vec3 moonRadiance;  // of its mean ground, were that full
  float moonRadius;   // a sine; 0 without a moon
  float earthshine;
};

SHARED_END

#endif
