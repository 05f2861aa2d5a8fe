#ifndef KERARE_FRAME_LIGHT_LIGHTS_H
#define KERARE_FRAME_LIGHT_LIGHTS_H

#include "frame/air/particle_volumes.h"
#include "gpu/shared.h"
#include "scene/factors.h"
#include "scene/light_factors.h"

SHARED_BEGIN

// What a light is and has. Shaders are specialized for the union over a scene, with the LIGHTING_ flags.
const uint LIGHT_LOCAL = 1u << 0;
const uint LIGHT_SPOT = 1u << 1;
const uint LIGHT_RECTANGLE = 1u << 2;
const uint LIGHT_CAPSULE = 1u << 3;
const uint LIGHT_PROFILE = 1u << 4;
const uint LIGHT_PROJECTION = 1u << 5;
const uint LIGHT_SHADOW = 1u << 6;
const uint LIGHT_SHADOW_CUBE = 1u << 7;
const uint LIGHTING_CLUSTERED = 1u << 8;
const uint LIGHTING_PANORAMA = 1u << 9;
const uint LIGHTING_SUN_SHADOW = 1u << 10;
const uint LIGHTING_SUN_PROJECTION = 1u << 11;
const uint LIGHTING_SOFT_SHADOWS = 1u << 12;
const uint LIGHTING_CONTACT_SHADOWS = 1u << 13;
const uint LIGHTING_OCCLUSION = 1u << 14;
const uint LIGHTING_TINTED_SHADOWS = 1u << 15;
const uint LIGHTING_LAYERS = 1u << 16;  // some lights shine only on some layers
const uint LIGHTING_PARTICLE_SHADOWS = 1u << 17;
const uint LIGHT_CONFINED = 1u << 18;
const uint LIGHTING_HAIR = 1u << 19;
const uint LIGHTING_TRACED_SHADOWS = 1u << 20;
const uint LIGHTING_TRACED = 1u << 21;
const uint LIGHTING_REFLECTIONS = 1u << 22;  // from the screen
const uint LIGHTING_FULL_SIZE = 1u << 23;    // either of those has a texel for each pixel
const uint LIGHTING_PROBES = 1u << 24;
const uint LIGHTING_CUBEMAPS = 1u << 25;
const uint LIGHTING_FAR_SHADOWS = 1u << 26;
const uint LIGHTING_EMITTERS = 1u << 27;
const uint LIGHTING_CHOSEN_PROBES = 1u << 28;

// The top bits of a light's flags: its channel of the traced shadows plus one, or 0.
const uint LIGHT_CHANNEL_SHIFT = 29;
const uint MAX_TRACED_SHADOWS = 4;

// Any light but a sun. A plain point light needs only the first four members.
struct GpuLight {
  FloatPair xy;  // relative to the eye
  FloatPair zInverseRangeSquared;
  FloatPair redGreen;
  WordPair blueFlags;
  FloatPair coneScaleOffset;
  vec3 right, back;
  vec2 halfSize;  // for a spot: the tangent of its outer angle
  uint firstShadowMap;
  uint profile;     // in the bindless table
  uint projection;  // the same
  uint room;        // where its room starts in the rooms' data
  uint layers;
  LIGHT_FACTORS(FACTOR_MEMBER)
  uint padding[1 + FACTOR_COUNT(LIGHT_FACTORS) % 2];
};
POINTER(GpuLightList, GpuLight)

// What a profile's brightest texel holds, high in a half float's range so that faint ones keep their precision.
const float STORED_PROFILE_PEAK = 1024.0f;

const uint MAX_SUNS = 4;
const uint MAX_CASCADES = 8;

struct GpuSun {
  vec3 right, up, back;  // `back` points at it
  vec3 illuminance;
  float tanRadius;
  uint firstShadowMap;
  vec4 cascadeEnds[MAX_CASCADES / 4];  // squared distances from the eye; unused ones repeat the last
  uint cascades;
  uint projection;                // in the bindless table, plus one; 0 for none
  vec3 projectionU, projectionV;  // their products with a position, plus the offset, are its texture coordinates
  vec2 projectionOffset;
  vec2 projectionFade;  // from a position's Y to how far it has risen through the clouds
  uint channel;         // of the traced shadows, plus one; 0 for none
  uint layers;
  LIGHT_FACTORS(FACTOR_MEMBER)
  uint padding[1 + FACTOR_COUNT(LIGHT_FACTORS) % 2];
};

// Where a light's view lies in its atlas. A position's x and y along the light's axes, over its depth if the light is
// local, times the scale and plus the offset, is a texel.
struct GpuShadowMap {
  FloatPair offset;
  FloatPair scaleHalfSize;
  FloatPair depthScaleOffset;  // of the depth for a sun, and of its inverse otherwise
  FloatPair center;
};
POINTER(GpuShadowMaps, GpuShadowMap)

struct GpuShadowAtlas {
  ImageId depth;
  ImageId tintDepth;  // of the nearest transparent caster
  ImageId tint;       // what all of those take away
  vec2 uvPerTexel;
};

// Lights are listed for each cluster: a tile of pixels and a slice of depth.
const uint CLUSTER_TILE_BITS = 5;
const uint CLUSTER_SLICES = 48;
const uint CLUSTER_ALL_LIGHTS = 0xffffffffu;  // in place of a first index, when the lists were full

struct GpuLightGrid {
  WordPairs cells;  // the first index, and the count
  Words indices;
  uvec2 tiles;
  float sliceScale, sliceOffset;  // of the logarithm of depth
};

// For each room: three rows that take a position to where the room reaches from -1 to 1. Then, there, the low and the
// high corner of each open portal, with a w of 1; and last a w of 0.
POINTER(GpuRoomData, vec4)

struct GpuLights {
  GpuRoomData rooms;
  GpuLightList list;
  GpuShadowMaps shadowMaps;
  GpuLightGrid grid;
  GpuParticleVolumes particles;
  GpuShadowAtlas sunAtlas, localAtlas;
  GpuSun suns[MAX_SUNS];
  uint count;
  float contactLength;  // in pixels
};

SHARED_END

#endif
