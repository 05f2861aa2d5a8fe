#version 460
// One ray of each texel's specular lobe, through the depth pyramid (Uludag 2014, "Hi-Z Screen-Space Cone-Traced
// Reflections"; Stachowiak 2015, "Stochastic Screen-Space Reflections"). It takes the colour that its hit had in the
// frame before. Alpha says how far that is to be believed, and has multiplied the colour.

#include "frame/bindless.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "frame/surfaces/guide.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/reflections/params.h"

layout(constant_id = 0) const bool PARTICLES = false;
PARAMS(TraceReflectionsParams);
layout(location = 0) out vec4 light;
layout(location = 1) out vec4 detail;

const int MAX_STEPS = 80;

bool perspective() { return params.view.perspective != 0.0; }
float depthOf(float reversedDepth) { return perspective() ? 1.0 / reversedDepth : -reversedDepth; }
vec3 onScreen(vec3 viewPosition) {
  return vec3(pixelOf(params.view, viewPosition), reversedDepthOf(viewPosition.z, perspective()));
}

float nearestIn(int level, ivec2 cell) {
  return level == 0 ? reversedDepthOf(fetch(params.gbuffer.depth, cell).x, perspective())
                    : params.pyramid.values.at[hiZIndex(params.pyramid, level, cell)];
}

// `way` is one pixel long on screen. Returns how many of them lead to a hit, or -1.
float march(vec3 start, vec3 way, float end) {
  vec2 ahead = step(0.0, way.xy);
  vec3 perWay = 1.0 / mix(way, vec3(1e-20), lessThan(abs(way), vec3(1e-20)));
  float along = 1.5;
  int level = 0;
  for (int i = 0; i < MAX_STEPS && along < end; ++i) {
    vec3 at = start + way * along;
    ivec2 cell = clamp(texelContaining(at.xy), ivec2(0), ivec2(params.view.size) - 1) >> level;
    vec2 exits = ((vec2(cell) + ahead) * float(1 << level) - start.xy) * perWay.xy;
    float leaves = max(min(exits.x, exits.y), along) + 0.01;
    float nearest = nearestIn(level, cell);
    if (min(at.z, start.z + way.z * leaves) > nearest) {
      along = leaves;
      level = min(level + 1, HI_Z_LEVELS - 1);
      continue;
    }
    if (at.z > nearest) along = max((nearest - start.z) * perWay.z, along);
    if (level > 0) {
      --level;
      continue;
    }
    // A ray that is far behind the surface passes behind it.
    float depth = depthOf(nearest);
    if (depthOf(max(at.z, start.z + way.z * leaves)) - depth < params.thickness * depth) return along;
    along = leaves + 0.02 * along;
  }
  return -1.0;
}

// `away` becomes the distance to the hit, if there is one.
vec4 seenOnScreen(Surface surface, vec2 pixel, vec3 direction, inout float away) {
  GpuView view = params.view;
  vec3 from = (surface.position + surface.faceNormal * pixelSizeAt(view, surface.depth)) * axesOf(view);
  vec3 ray = direction * axesOf(view);
  float reach = min(1e3 * surface.depth, ray.z < 0.0 ? 0.98 * from.z / -ray.z : 1e30);
  vec3 start = onScreen(from);
  vec3 way = onScreen(from + ray * reach) - start;
  float end = length(way.xy) + 1e-6;
  way /= end;
  vec2 borders = mix(start.xy, vec2(view.size) - start.xy, greaterThan(way.xy, vec2(0.0))) / (abs(way.xy) + 1e-9);
  float along = march(start, way, min(end, min(borders.x, borders.y)));
  if (along < 0.0) return vec4(0.0);

  vec3 hit = start + way * along;
  ivec2 hitPixel = clamp(texelContaining(hit.xy), ivec2(0), ivec2(view.size) - 1);
  float depth = fetch(params.gbuffer.depth, hitPixel).x;
  if (depth >= SKY_DEPTH || dot(faceNormalOf(fetchWords(params.gbuffer.surface, hitPixel)), direction) > 0.05)
    return vec4(0.0);
  vec2 center = vec2(hitPixel) + 0.5;
  vec2 motion = params.hasMotion != 0u ? fetch(params.motion, hitPixel).xy
                                       : cameraMotion(params.reprojection, view, center, depth).xy;
  vec2 uv = (center + params.reprojection.jitter - motion - params.previousJitter) * view.uvPerPixel;
  vec4 margins = vec4(min(uv, 1.0 - uv), min(center, vec2(view.size) - center) * view.uvPerPixel);
  vec2 own = min(pixel, vec2(view.size) - pixel) * view.uvPerPixel;
  // It fades before the ray leaves the picture, but not for lying near an edge itself.
  vec4 fades = saturate(margins / clamp(0.5 * own, 0.002, 0.06).xyxy);
  float belief = min(minOf(fades.xyz), fades.w);
  away = length(viewPositionAt(view, center, depth) - from);
  return vec4(withoutOverflow(nearest(params.color, uv)).rgb * params.colorScale, 1.0) * belief;
}

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  GuideTexel here = guideAt(params.guide.texels, texel);
  light = detail = vec4(0.0);
  if (here.depth >= SKY_DEPTH) return;
  GpuView view = params.view;
  vec2 pixel = pixelOfTexel(params.guide, texel);
  Surface surface =
      unpackSurface(fetchWords(params.gbuffer.surface, texel * params.guide.stride), 0.0, view, pixel, here.depth);
  // The lobe's long tail would bring only noise.
  vec2 random = blueNoise(params.noise, texel) * vec2(0.85, 1.0);
  vec3 direction = sampleSpecular(surface, square(max(square(surface.roughness), MIN_ALPHA)), random);
  detail.x = 16.0 * here.depth;
  if (dot(direction, surface.faceNormal) <= 0.0) return;

  float away = 1e30;
  light = seenOnScreen(surface, pixel, direction, away);
  if (PARTICLES) {
    vec4 particles = particlesSeenAlong(params.particles, surface.position, direction, away, random.y);
    light = vec4(particles.rgb, 1.0 - particles.a) + light * particles.a;
  }
  if (light == vec4(0.0)) return;
  light *= saturate(8.0 * (params.roughest - surface.roughness));
  detail.x = min(away, detail.x);
  detail.w = dot(light.rgb + light.a * here.environment.y, light.rgb + light.a * here.environment.y);
}
