#version 460
// The fog in each froxel, and the light that it scatters towards the eye (Wronski 2014, "Volumetric Fog"; Hillaire
// 2015, "Physically Based and Unified Volumetric Rendering in Frostbite"). Both are summed over the froxel's thickness
// along the view's axis, so that a half float holds them at any scale.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/effects/fog/params.h"

PARAMS(LightFogParams);

#include "frame/air/air_light.glsl"
#include "shaderlib/lattice_noise.glsl"
#include "stages/effects/fog/froxel.glsl"

layout(constant_id = 0) const uint FOGS = 0;
layout(constant_id = 1) const bool HAS_HISTORY = false;
layout(location = 0) out vec4 froxelLight;

// The mean density between two heights, which are in units of the fog's own. Below 0 it is 1.
float meanOverHeights(float a, float b) {
  float low = min(a, b);
  float high = max(a, b);
  float below = saturate(-low / max(high - low, 1e-9));
  return mix(exp(-max(low, 0.0)) * meanDecay(max(high, 0.0) - max(low, 0.0)), 1.0, below);
}

// The octaves drift apart, since the finer one has its axes swapped.
float wispsAt(vec3 cell) { return 0.7 * latticeNoise(cell) + 0.3 * latticeNoise(3.0 * cell.zxy); }

// The mean wind moves the wisps as a whole. What it varies by carries two copies of them, each of which starts again
// while the other shows (Max and Becker 1995, "Flow Visualization Using Moving Textures").
float blownWispsAt(vec3 cell, vec3 position, float frequency) {
  const float seconds = 2.0;
  vec3 variation = (sceneWindAt(params.wind, position, params.wind.now) - params.wind.mean) * (seconds * frequency);
  float phase = fract(params.wind.now / seconds);
  float other = fract(phase + 0.5);
  return mix(wispsAt(cell - variation * (other - 0.5)), wispsAt(cell - variation * (phase - 0.5)),
             square(sin(PI * phase)));
}

float densityOf(uint body, AirPath path, float thickness) {
  GpuFogBodies bodies = params.bodies;
  uint flags = bodies.at[body].flags & FOGS;
  vec3 center = bodies.at[body].center;
  float density = bodies.at[body].density;
  if (has(flags, FOG_BOX | FOG_ELLIPSOID)) {
    vec3 local = bodies.at[body].shapeFromRelative * (path.point - center);
    vec3 inside = has(flags, FOG_BOX) ? 1.0 - abs(local) : vec3(1.0 - length(local), 1.0, 1.0);
    inside = smoothstep(0.0, 1.0, inside * bodies.at[body].perEdge);
    density *= inside.x * inside.y * inside.z;
  }
  if (density == 0.0) return 0.0;
  if (has(flags, FOG_HEIGHT)) {
    vec2 heights = (vec2(path.from.y, path.to.y) - center.y) * bodies.at[body].perHeight;
    density *= meanOverHeights(heights.x, heights.y);
  }
  // Wisps keep the mean density, and so can fade out where froxels are too coarse for them.
  float frequency = bodies.at[body].noiseCellsPerMetre;
  float wisps = has(flags, FOG_NOISE) ? bodies.at[body].noise * saturate(2.0 - thickness * frequency) : 0.0;
  if (wisps > 0.0) {
    vec3 cell = path.point * frequency + bodies.at[body].noiseOffset;
    float noise = has(FOGS, FOG_IN_WIND) ? blownWispsAt(cell, path.point, frequency) : wispsAt(cell);
    density *= mix(1.0, 2.0 * smoothstep(0.3, 0.7, noise), wisps);
  }
  return density;
}

// Where in its froxel to look. Light behind a wall must not count for the air before it.
vec3 samplePoint(vec3 froxel, vec2 depths, bool steady) {
  vec3 jitter =
      steady ? vec3(0.5) : fract(params.jitter + froxel.z * params.jitterPerSlice * vec3(0.7549, 0.5698, 0.382));
  vec2 uv = froxel.xy + (jitter.xy - 0.5) / vec2(params.grid.size.xy);
  float thickness = depths.y - depths.x;
  float surface = nearest(params.depth, uv).x - 0.02 * thickness;
  float depth = depths.x + thickness * jitter.z;
  if (surface > depths.x - thickness)
    depth = min(depth, mix(min(depths.x, surface), surface, max(jitter.z, step(depths.y, surface))));
  return positionAt(params.air.view, pixelAt(params.air.view, uv), depth);
}

// Blends in what was at the same place in the frame before.
vec4 withHistory(vec4 fresh, vec2 pixel, float depth) {
  GpuFogGrid grid = params.grid;
  GpuFogGrid old = params.previousGrid;
  vec4 before = params.reprojection.previousFromView * vec4(viewPositionAt(params.air.view, pixel, depth), 1.0);
  vec2 uv = (before.xy / before.w - params.reprojection.jitter) * params.air.view.uvPerPixel;
  if (!(before.z > old.start && before.z < old.end) || uv != saturate(uv)) return fresh;
  float slice = clamp(sliceOfDepth(old, before.z) - 0.5, 1.0, tailSlice(old) - 1.0);
  vec4 history = mix(inSlice(params.history, old.size, uv, floor(slice)),
                     inSlice(params.history, old.size, uv, floor(slice) + 1.0), fract(slice));
  history *= (depth - grid.start + grid.scale) * old.slicesPerOctave /
             ((before.z - old.start + old.scale) * grid.slicesPerOctave);
  return mix(history * vec4(vec3(params.historyScale), 1.0), fresh, params.blend);
}

void main() {
  GpuView view = params.air.view;
  vec3 froxel = thisFroxel(params.grid.size);
  vec2 pixel = pixelAt(view, froxel.xy);
  vec2 depths = vec2(depthOfSlice(params.grid, froxel.z), depthOfSlice(params.grid, froxel.z + 1.0));
  float thickness = depths.y - depths.x;
  float middle = 0.5 * (depths.x + depths.y);
  bool nearby = froxel.z < tailSlice(params.grid);
  bool steady = froxel.z == 0.0 || !nearby;
  AirPath path = AirPath(positionAt(view, pixel, depths.x), positionAt(view, pixel, depths.y),
                         samplePoint(froxel, depths, steady), normalize(rayAt(view, pixel)),
                         pixelSizeAt(view, middle) * float(view.size.x) / float(params.grid.size.x), 0.0);

  // The scattering of each colour, and the extinction.
  vec4 medium =
      has(FOGS, FOG_PARTICLES) ? inSlice(params.particleFog, params.coarseSize, froxel.xy, froxel.z) : vec4(0.0);
  for (uint body = 0u; body < params.bodyCount; ++body) {
    float amount = densityOf(body, path, thickness) * thickness;
    medium += vec4(params.bodies.at[body].albedo, 1.0) * amount;
    path.anisotropy += params.bodies.at[body].anisotropy * amount;
  }
  froxelLight = vec4(0.0);
  if (medium.a > 0.0) {
    path.anisotropy /= medium.a;
    vec3 light = has(FOGS, FOG_AMBIENT_VARIES) ? inSlice(params.ambient, params.coarseSize, froxel.xy, froxel.z).rgb
                                               : params.air.environment.scale * params.air.preExposure;
    light += directInAir(path, nearby).radiance * params.air.preExposure;
    medium *= min(THICKEST_FOG / medium.a, 1.0);
    froxelLight = vec4(medium.rgb * light, medium.a);
  }
  if (HAS_HISTORY && !steady) froxelLight = withHistory(froxelLight, pixel, depthOfSlice(params.grid, froxel.z + 0.5));
  froxelLight = min(froxelLight, params.air.brightest);
}
