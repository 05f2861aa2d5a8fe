#version 460
// Marches each ray through the part of it that each lamp reaches. The steps are even in angle as the lamp sees them,
// which cancels its inverse square (Kulla and Fajardo 2012, "Importance Sampling Techniques for Path Tracing in
// Participating Media"). Four neighbours start a quarter of a step apart, and are averaged later (Tóth and Umenhoffer
// 2009, "Real-time Volumetric Lighting in Participating Media").

#include "frame/bindless.glsl"
#include "frame/light/light_access.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/shafts/params.h"

PARAMS(MarchShaftsParams);

#include "frame/air/air_light.glsl"

layout(constant_id = 0) const bool FOGGED = false;
layout(location = 0) out vec4 shafts;

// A ray as a lamp sees it. At the angle t from its nearest point, it is `gap * (aside + along * tan t)` away.
struct Passing {
  vec3 along, aside;
  float gap;
  float nearest;  // metres along the ray
};

// The angles between which the ray is in the open, in range, and within a spot's cone.
vec2 litAngles(uint light, Passing ray, float end) {
  GpuLightList lights = params.air.lights.list;
  float reach = sqrt(max(1.0 / lightBounds(lights, light).inverseRangeSquared - square(ray.gap), 0.0));
  vec2 angles = atan(clamp(vec2(0.0, end) - ray.nearest, -reach, reach) / ray.gap);
  if (!has(lightFlags(lights, light) & FEATURES, LIGHT_SPOT)) return angles;
  vec2 cone = spotScaleAndOffset(lights, light);
  vec2 axis = -lights.at[light].back * mat2x3(ray.aside, ray.along);
  float middle = atan(axis.y, axis.x + 1e-20);
  float halfWidth = acos(saturate(-cone.y / (cone.x * length(axis) + 1e-20)));
  return vec2(max(angles.x, middle - halfWidth), min(angles.y, middle + halfWidth));
}

vec3 march(GpuShaft shaft, Passing ray, vec2 angles, float phase, float blur) {
  float stride = (angles.y - angles.x) / float(params.steps);
  vec2 rotation = vec2(cos(stride), sin(stride));
  vec2 way = vec2(cos(angles.x + stride * phase), sin(angles.x + stride * phase));
  vec3 sum = vec3(0.0);
  for (uint i = 0u; i < params.steps; ++i, way = mat2(rotation, -rotation.y, rotation.x) * way) {
    vec3 scattering = shaft.mie * henyeyGreenstein(-way.y, shaft.anisotropy) +
                      shaft.rayleigh * (3.0 / (16.0 * PI) * (1.0 + square(way.y)));
    sum +=
        lampIntensity(shaft.light, -ray.gap * (ray.aside + ray.along * (way.y / max(way.x, 1e-7))), blur) * scattering;
  }
  return sum * (stride / ray.gap);
}

void main() {
  GpuView view = params.air.view;
  ivec2 texel = FRAGMENT_PIXEL;
  ivec2 source = min(2 * texel, ivec2(view.size) - 1);
  vec2 pixel = vec2(source) + 0.5;
  float depth = min(fetch(params.depth, source).x, params.farthest);
  vec3 origin = positionAt(view, pixel, 0.0);
  float secant = length(rayAt(view, pixel));
  vec3 along = rayAt(view, pixel) / secant;
  float phase = fract(0.5 * float((texel.x ^ texel.y) & 1) + 0.25 * float(texel.y & 1) + params.noiseOffset);

  vec3 sum = vec3(0.0);
  for (uint i = 0u; i < params.count; ++i) {
    GpuShaft shaft = params.shafts.at[i];
    vec3 toLamp = lampPosition(shaft.light) - origin;
    float nearest = dot(toLamp, along);
    vec3 aside = along * nearest - toLamp;
    aside = dot(aside, aside) > 0.0 ? normalize(aside) : basisAround(along)[0];
    float blur = pixelSizeAt(view, length(toLamp)) + 1e-12;
    // The ray is kept out of the bulb, where the light would be without bound.
    float gap = max(length(cross(toLamp, along)), max(params.air.lights.list.at[shaft.light].radius, blur));
    Passing ray = Passing(along, aside, gap, nearest);
    vec2 angles = litAngles(shaft.light, ray, depth * secant);
    if (angles.y <= angles.x) continue;
    vec3 light = march(shaft, ray, angles, phase, 2.0 * blur);
    if (FOGGED)
      light *=
          fogUpTo(params.fog, pixel * view.uvPerPixel, (nearest + gap * tan(0.5 * (angles.x + angles.y))) / secant).a;
    sum += light;
  }
  shafts = vec4(min(sum * params.air.preExposure, params.air.brightest), storedDepth(depth, params.depthUnit));
}
