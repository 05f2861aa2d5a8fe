#version 460
// One bounce of every path: adds what its hit gives off, aims shadow rays at one far and one near light, and draws the
// direction in which it could go on.

#include "services/paths/params.h"
#include "shaderlib/list_dispatch.h"

PARAMS(ShadeHitsParams);

layout(constant_id = 0) const bool DECORATED = false;
layout(constant_id = 1) const bool ENDS_ON_SCREEN = false;
// Each path goes on by itself until its roulette ends it, with evenly spread numbers and true glass.
layout(constant_id = 2) const bool EXACT = false;
layout(constant_id = 3) const bool DECALS = false;
layout(constant_id = 4) const uint RAIN = 0;
layout(constant_id = 5) const bool PARTICLES_SHADE = false;
layout(constant_id = 6) const bool PARTICLES_SHOW = false;
layout(local_size_x = LIST_GROUP) in;

#define PROBES_PARAMS params.probes
#include "frame/light/probes.glsl"
#include "services/paths/next_event.glsl"

// An exact path that carries less goes on only now and then (Arvo and Kirk 1990, "Particle Transport and Image
// Synthesis").
const float LEAST_THROUGHPUT = 0.3;
// A denoiser goes by what a smoother mirror or glass shows.
const float ROUGHEST_TO_GUIDE_THROUGH = 0.06;

vec3 lightOfProbes(Vertex vertex) {
  Surface surface = vertex.shading.surface;
  vec4 nearby =
      probeLight(params.probes,
                 blendProbes(params.probes, originTowards(vertex, false), surface.faceNormal, surface.toEye, vec2(0.0)),
                 surface.normal);
  vec3 sky = uses(LIGHTING_PANORAMA) ? diffuseEnvironment(params.sources.environment, surface.normal)
                                     : params.sources.environment.scale;
  return max(nearby.rgb + nearby.a * sky, 0.0) * albedoOf(vertex) * (isShaded(vertex) ? vertex.ambientGain : vec3(1.0));
}

vec3 backdropTowards(vec3 direction) {
  GpuEnvironment environment = params.sources.environment;
  if (params.sky == SKY_NONE) return params.backdrop;
  if (!uses(LIGHTING_PANORAMA)) return environment.scale;
  if (params.sky == SKY_SHARP) return backdropEnvironment(environment, direction);
  return blurredEnvironment(environment, direction, params.skyLook.blur) * params.skyLook.brightness;
}

void noteGuide(inout Path path, vec3 albedo, vec3 normal) {
  if (!EXACT || !has(path.state, PATH_SEEKS_GUIDE)) return;
  params.notes.at[path.owner].albedoNormal =
      wordPair(uvec2(packSharedExponent(albedo * path.throughput), packVertexDirection(normal)));
  path.state &= ~PATH_SEEKS_GUIDE;
}

vec3 leaveTheScene(Ray ray, Path path) {
  bool shown = EXACT && has(path.state, PATH_SHOWS_BACKDROP);
  vec3 radiance = shown ? backdropTowards(ray.direction)
                        : skyRadiance(ray.direction) * weightAgainst(skyPdf(ray.direction) / (path.pdf + 1e-30));
  if (EXACT) noteGuide(path, min(radiance / params.unlit, 1.0), -ray.direction);
  if (shown) {
    uint depth = words(params.notes.at[path.owner].depthThrough).x;
    params.notes.at[path.owner].depthThrough = wordPair(uvec2(depth, packSharedExponent(path.throughput)));
  }
  return withoutSpecks(radiance * path.throughput, has(path.state, PATH_TURNED_TWICE));
}

// Beer's law. The back of a solid's face is met from within it, wherever the path began.
void absorb(inout Path path, Vertex vertex, float distance) {
  bool within = (isGlass(vertex, GLASS_LEFT) || isGlass(vertex, GLASS_ENTERED)) && vertex.shading.hit.side < 0.0;
  uint medium = within ? vertex.material + 1u : path.state >> PATH_MEDIUM_SHIFT;
  if (!present(MATERIAL_VOLUME) || medium == 0u) return;
  vec3 absorption = params.sources.world.materials.at[medium - 1u].extras.absorption;
  path.throughput *= exp(-min(absorption * distance, 80.0));
}

// The camera looks through what the rasterizer would not draw, or has drawn already.
bool isUnseen(Vertex vertex, Path path) {
  if (!EXACT || !has(path.state, PATH_STRAIGHT)) return false;
  bool culled = vertex.shading.hit.side < 0.0 && !has(vertex.shading.hit.triangle.flags, MATERIAL_DOUBLE_SIDED);
  bool drawn =
      has(path.state, PATH_SEEKS_GLASS) && has(vertex.flags, MATERIAL_TRANSPARENT) && !isGlass(vertex, GLASS_ENTERED);
  return culled || drawn || !has(vertex.layers, params.layers);
}

void goOn(uint index, Vertex vertex, Scattered onwards, Path path, float distance, float life, uint random) {
  bool straight = onwards.direction == -vertex.shading.surface.toEye;
  path.stretch = straight ? path.stretch + distance : 0.0;
  path.throughput *= onwards.weight;
  path.coneSpread = max(path.coneSpread, onwards.spread);
  if (!straight) {
    path.pdf = onwards.pdf;
    path.state &= ~(onwards.throughGlass ? PATH_STRAIGHT : PATH_STRAIGHT | PATH_SHOWS_BACKDROP);
  }
  if (!onwards.throughGlass) {
    float chance =
        EXACT && has(path.state, PATH_TURNED_ONCE) ? min(maxOf(path.throughput) / LEAST_THROUGHPUT, 1.0) : 1.0;
    path.throughput *= life < chance ? 1.0 / chance : 0.0;
    path.state |= has(path.state, PATH_TURNED_ONCE) ? PATH_TURNED_TWICE : PATH_TURNED_ONCE;
    if (isShaded(vertex)) path.throughput *= vertex.ambientGain;
  }
  if (params.last != 0u) path.throughput = vec3(0.0);
  storePath(params.paths, index, path);
  bool trueGlass = EXACT || path.coneSpread <= SHARP_CONE_SPREAD || path.state >> PATH_MEDIUM_SHIFT != 0u;
  storeRay(
      params.onwards, index,
      Ray(originTowards(vertex, onwards.behind), onwards.direction, UNBOUNDED, seedOfRay(pcgHash(~random), trueGlass)));
}

// Returns the light that the hit adds without a shadow ray.
vec3 meetSurface(uint index, Ray ray, RayHit found, Path path) {
  Dice dice = diceOf(path.owner);
  path.coneWidth += path.coneSpread * found.distance;
  Vertex vertex = findVertex(ray, found, path, nextRandom(dice.white));
  Surface surface = vertex.shading.surface;
  vec2 lobeAndLife = roll(dice, FOR_LOBE_AND_LIFE);
  Chances chances = chancesOf(vertex);
  bool unseen = isUnseen(vertex, path);
  bool enters = EXACT && !unseen && has(path.state, PATH_SEEKS_GLASS) && isGlass(vertex, GLASS_ENTERED);
  if (enters) {
    chances = Chances(0.0, 0.0, 0.0, 0.0, 0.0, 1.0);
    vertex.through = vec3(1.0);
  }
  Scattered onwards = Scattered(ray.direction, vec3(1.0), UNBOUNDED, 0.0, true, true);
  vec3 light = vec3(0.0);
  bool lit = false;
  uint state = path.state;
  if (!unseen) {
    absorb(path, vertex, found.distance);
    onwards = scatter(vertex, chances, lobeAndLife.x, dice, state);
    lit = !enters && !isGlass(vertex, GLASS_LEFT) && !vertex.unlit;
    light = enters ? vec3(0.0) : vertex.emission;
    if (uses(LIGHTING_PROBES)) light += lightOfProbes(vertex);
    vec3 shown;
    if (ENDS_ON_SCREEN && has(path.state, PATH_SHOWS_BACKDROP) && !has(vertex.flags, MATERIAL_TRANSPARENT) &&
        isLitOnScreen(surface, shown)) {
      light = shown;
      lit = false;
      onwards.weight = vec3(0.0);
    }
  }
  if (lit) {
    aimShadowRays(index, vertex, chances, onwards, path, dice);
  } else {
    aimNoShadowRays(index);
  }
  light = withoutSpecks(light * path.throughput, has(path.state, PATH_TURNED_TWICE));

  path.state = unseen ? state : state & ~PATH_SEEKS_GLASS;
  if (EXACT && !unseen) {
    if (has(path.state, PATH_STRAIGHT)) {
      float depth = path.stretch + found.distance;
      params.notes.at[path.owner].depthThrough = wordPair(uvec2(floatBitsToUint(vertex.unlit ? -depth : depth), 0u));
      if (maxOf(light) > 0.0)
        params.notes.at[path.owner].glowSpare = wordPair(uvec2(packSharedExponent(light / params.unlit), 0u));
    }
    bool clear = surface.roughness < ROUGHEST_TO_GUIDE_THROUGH && chances.diffuse + chances.behind < 0.1;
    if (!isGlass(vertex, GLASS_LEFT) && (!clear || vertex.unlit))
      noteGuide(path, vertex.unlit ? unlitColor(surface) : albedoOf(vertex), surface.normal);
  }
  goOn(index, vertex, onwards, path, found.distance, lobeAndLife.y, dice.white);
  return light;
}

// The camera's own rays get sprites in their place, and blurred ones the light of the emitter's lamp.
vec3 crossParticles(Ray ray, float reach, inout Path path) {
  if (!PARTICLES_SHOW || has(path.state, PATH_SHOWS_BACKDROP) || path.coneSpread >= DIFFUSE_CONE_SPREAD)
    return vec3(0.0);
  vec4 seen = particlesSeenAlong(params.particles, ray.origin - params.screen.eye, ray.direction, reach,
                                 oneOf(hash32(ray.seed)));
  vec3 light = seen.rgb * path.throughput * params.particles.perExposed;
  path.throughput *= seen.a;
  return light;
}

void main() {
  uint index = LIST_INDEX;
  if (index >= (EXACT ? params.counts.at[0].count : params.count)) return;
  vec3 gathered = vec3(0.0);
  bool lives = false;
  if (EXACT || !hasEnded(params.paths, index)) {
    Path path = loadPath(params.paths, index);
    Ray ray = loadRay(params.rays, index);
    RayHit found = loadHit(params.hits, index);
    lives = found.instance != NO_HIT;
    gathered = crossParticles(ray, lives ? found.distance : 1e30, path);
    if (lives) {
      gathered += meetSurface(index, ray, found, path);
    } else {
      gathered += leaveTheScene(ray, path);
      endPath(params.paths, index);
    }
    if (params.first == 0u) addColor(params.radiance, path.owner, gathered);
  }
  if (params.first != 0u) storeColor(params.radiance, index, gathered);
  [[unroll]] for (uint k = 0u; !lives && k < SHADOW_RAYS; ++k)
    storeNoRay(params.shadowRays, index * SHADOW_RAYS + k);
}
