#version 460
// One bounce of every path: adds what its hit gives off, aims shadow rays at one far and one near light, and draws the
// direction in which it could go on.

#include "frame/bindless.glsl"
#include "frame/light/brdf_table.glsl"
#include "services/paths/params.h"
#include "services/paths/path_access.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/brdf.glsl"
#include "shaderlib/list_dispatch.h"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"

PARAMS(ShadeHitsParams);

#define PROBES_PARAMS params.probes
#include "frame/light/probes.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "services/paths/sources.glsl"

layout(constant_id = 0) const bool DECORATED = false;
layout(local_size_x = LIST_GROUP) in;

// Paths that end in the probes find the sky and the emitters there.
const bool SAMPLES_SKY = (FEATURES & (LIGHTING_PANORAMA | LIGHTING_PROBES)) == LIGHTING_PANORAMA;
const bool SAMPLES_EMITTERS = (FEATURES & (LIGHTING_EMITTERS | LIGHTING_PROBES)) == LIGHTING_EMITTERS;
const bool HAS_FAR = SUNS > 0u || SAMPLES_SKY;
const bool HAS_NEAR = (FEATURES & LIGHT_LOCAL) != 0u || SAMPLES_EMITTERS;

// A cone narrower than this shows detail.
const float SHARP_CONE_SPREAD = 0.05;

struct Vertex {
  Surface surface;
  Lobes lobes;
  float specularChance;
  vec3 origin;
  // A shade function acts where a mirror shows the hit. A path learns of each light apart, and so it is called with
  // none, with each lamp alone, and with a unit of ambient light.
  ShadedPoint shaded;
  vec3 inTheDark, ambientGain;
};

bool isShaded(Vertex vertex) { return HAS_SHADERS && vertex.shaded.shader != 0u; }

vec3 shadeWith(Vertex vertex, vec3 direct, vec3 ambient, vec3 lux) {
  return shadeBy(vertex.shaded, UserLight(vertex.surface.emission + direct + ambient, direct, ambient, lux));
}

float pdfAt(Vertex vertex, vec3 direction) {
  vec2 pdfs = samplingPdfs(vertex.surface, vertex.lobes, direction);
  return mix(pdfs.x, pdfs.y, vertex.specularChance);
}

// Keeps one of several candidates, in proportion to what it would bring (Talbot et al. 2005, "Importance Resampling for
// Global Illumination").
struct Reservoir {
  vec3 direction;
  float tMax;
  vec3 color;
  float total;
  LightSample kept;
};

void updateReservoir(inout Reservoir reservoir, Vertex vertex, LightSample candidate, inout uint random) {
  vec3 color = candidate.light * evaluateBrdf(vertex.surface, vertex.lobes, candidate.direction, 0.0);
  if (candidate.pdf < UNBOUNDED && params.last == 0u)
    color *= balanceHeuristic(candidate.pdf, pdfAt(vertex, candidate.direction));
  float weight = dot(candidate.direction, vertex.surface.faceNormal) > 0.0 ? dot(color, vec3(1.0)) : 0.0;
  float total = reservoir.total + weight;
  if (nextRandom(random) * total < weight)
    reservoir = Reservoir(candidate.direction, candidate.tMax, color / weight, 0.0, candidate);
  reservoir.total = total;
}

// What a shade function makes of the reservoir's `color`.
vec3 shadeReservoir(Reservoir reservoir, Vertex vertex) {
  if (reservoir.kept.pdf < UNBOUNDED) return reservoir.color * vertex.ambientGain;
  vec3 direct = reservoir.kept.light * evaluateBrdf(vertex.surface, vertex.lobes, reservoir.direction, 0.0);
  vec3 lux = reservoir.kept.light * max(dot(vertex.surface.normal, reservoir.direction), 0.0);
  return (shadeWith(vertex, direct, vec3(0.0), lux) - vertex.inTheDark) / (dot(direct, vec3(1.0)) + 1e-30);
}

void aimShadowRay(uint slot, Reservoir reservoir, Vertex vertex, Path path, uint random) {
  if (isShaded(vertex)) reservoir.color = shadeReservoir(reservoir, vertex);
  storeRay(params.shadowRays, slot, Ray(vertex.origin, reservoir.direction, reservoir.tMax, random | 1u));
  storeColor(params.pending, slot, reservoir.color * reservoir.total * path.throughput);
}

// A sun may outshine every lamp and yet be hidden, so each kind has a ray of its own.
void aimShadowRays(uint index, Vertex vertex, Path path, inout uint random) {
  const Reservoir empty = Reservoir(vec3(0.0), 0.0, vec3(0.0), 0.0, LightSample(vec3(0.0), 0.0, vec3(0.0), 0.0));
  if (HAS_FAR) {
    Reservoir far = empty;
    [[unroll]] for (uint i = 0u; i < SUNS; ++i)
      updateReservoir(far, vertex,
                      sampleSun(params.sources.suns[i], vertex.origin, path.coneWidth, nextRandom2(random)), random);
    if (SAMPLES_SKY) updateReservoir(far, vertex, sampleSky(vec2(nextRandom(random), nextRandom(random))), random);
    aimShadowRay(index, far, vertex, path, random);
  }
  if (HAS_NEAR) {
    Reservoir near = empty;
    float choice = nextRandom(random);
    [[dont_unroll]] for (uint k = 0u; uses(LIGHT_LOCAL) && k < min(params.sources.lightCount, LIGHT_CANDIDATES); ++k)
      updateReservoir(near, vertex, sampleLocalLights(k, vertex.origin, path.coneWidth, choice, nextRandom2(random)),
                      random);
    if (SAMPLES_EMITTERS)
      updateReservoir(near, vertex, sampleEmitter(vertex.origin, vec2(nextRandom(random), nextRandom(random))), random);
    aimShadowRay(HAS_FAR ? params.count + index : index, near, vertex, path, random);
  }
}

// Decals and rain exist only in the G-buffer. A hit that the camera sees too takes them from there.
void decorate(inout Surface surface, vec3 position) {
  GpuView view = params.decoration.view;
  vec3 seen = (position - params.decoration.eye) * axesOf(view);
  vec2 pixel = pixelOf(view, seen);
  if (!(seen.z > 0.0) || pixel != clamp(pixel, vec2(0.0), vec2(view.size) - 0.5)) return;
  ivec2 texel = texelContaining(pixel);
  float depth = fetch(params.decoration.depth, texel).x;
  vec3 apart = positionAt(view, vec2(texel) + 0.5, min(depth, 1e18)) - (position - params.decoration.eye);
  float tolerance = 2.0 * pixelSizeAt(view, seen.z);
  if (abs(dot(apart, surface.faceNormal)) > tolerance || length(apart) > 16.0 * tolerance) return;
  uvec4 stored = fetchWords(params.decoration.surface, texel);
  if (stored.xy == fetchWords(params.decoration.bareSurface, texel).xy) return;
  Surface marked = unpackSurface(stored, 0.0, view, pixel, depth);
  if (dot(marked.faceNormal, surface.faceNormal) < 0.8) return;
  surface.baseColor = marked.baseColor;
  surface.metallic = marked.metallic;
  surface.roughness = marked.roughness;
}

// Also returns what the surface gives off.
Vertex findVertex(Ray ray, RayHit found, Path path, out vec3 emission) {
  GpuTracedWorld world = params.sources.world;
  float distance = found.distance;
  uint used = MATERIALS & ~(MATERIAL_FIRST_TEXTURE << TEXTURE_OCCLUSION);
  if (path.coneSpread > SHARP_CONE_SPREAD) used &= ~(MATERIAL_FIRST_TEXTURE << TEXTURE_NORMAL);
  TracedPoint point =
      findPoint(world, found.instance, found.triangle, unpackUnorm2x16(found.packedWeights), path.coneWidth, MATERIALS);
  uint flags = point.hit.triangle.flags & MATERIALS;

  Vertex vertex;
  Surface surface;
  surface.toEye = -ray.direction;
  point.hit.side = dot(point.area, ray.direction) > 0.0 ? -1.0 : 1.0;
  surface.faceNormal = faceNormalOf(point) * point.hit.side;
  float alpha = applyMaterial(world, point.hit, used, surface);
  vertex.shaded = applyShader(world.materials, point.hit, surface, alpha);
  if (path.coneSpread > SHARP_CONE_SPREAD) vertex.shaded.shader = 0u;
  vec3 position = ray.origin + ray.direction * distance;
  if (DECORATED) decorate(surface, position);
  // What a blurred path sees sharply would be a speck (Kaplanyan and Dachsbacher 2013, "Path Space Regularization").
  surface.roughness = max(surface.roughness, 0.8 * sqrt(min(path.coneSpread, DIFFUSE_CONE_SPREAD)));
  vertex.surface = surface;
  vertex.lobes = lookUpLobes(surface, params.sources.environment.brdfTable);
  emission = surface.emission;
  if (has(flags, MATERIAL_EMISSIVE)) emission *= balanceHeuristic(path.pdf, emitterPdf(point, ray.direction, distance));
  if (isShaded(vertex)) {
    const vec3 none = vec3(0.0);
    vertex.inTheDark = shadeWith(vertex, none, none, none);
    vertex.ambientGain = max(shadeWith(vertex, none, vec3(1.0), none) - vertex.inTheDark, 0.0);
    emission += vertex.inTheDark - surface.emission;
  }
  if (has(flags, MATERIAL_TRANSMISSION)) {
    // The rays that glass stops stand for all that it reflects.
    float transmission = transmissionAt(world, point.hit);
    float stopped = 1.0 - clearnessOf(world, point.hit.triangle.material, transmission);
    vertex.lobes.diffuse *= (1.0 - transmission) / stopped;
    vertex.lobes.energyCompensation /= max(stopped, maxOf(vertex.lobes.specular));
    emission /= stopped;
  }
  if (has(flags, MATERIAL_UNLIT)) {
    bool seen = params.unlit > 0.0 && path.coneSpread <= SHARP_CONE_SPREAD;
    emission = seen ? unlitColor(surface) * params.unlit : vec3(0.0);
    vertex.lobes.diffuse = seen ? vec3(0.0) : surface.baseColor;
    vertex.lobes.specular = vertex.lobes.energyCompensation = vec3(0.0);
  }
  float specular = maxOf(vertex.lobes.specular);
  vertex.specularChance = specular / (specular + maxOf(vertex.lobes.diffuse) + 1e-20);

  float epsilon = 2e-6 * (maxOf(abs(position)) + distance) + 4e-7 * sqrt(maxOf(abs(point.area)));
  vertex.origin = position + (surface.faceNormal + surface.toEye) * epsilon;
  return vertex;
}

void continuePath(uint index, Vertex vertex, Path path, inout uint random) {
  bool specular = nextRandom(random) < vertex.specularChance;
  vec2 numbers = nextRandom2(random);
  vec3 direction = specular ? sampleSpecular(vertex.surface, vertex.lobes.alphaSquared, numbers)
                            : sampleDiffuse(vertex.surface, numbers);
  path.pdf = pdfAt(vertex, direction);
  path.throughput *= evaluateBrdf(vertex.surface, vertex.lobes, direction, 0.0) / (path.pdf + 1e-30);
  path.coneSpread =
      max(path.coneSpread, specular ? min(sqrt(vertex.lobes.alphaSquared), DIFFUSE_CONE_SPREAD) : DIFFUSE_CONE_SPREAD);
  if (isShaded(vertex)) path.throughput *= vertex.ambientGain;
  if (params.last != 0u) path.throughput = vec3(0.0);
  storePath(params.paths, index, path);
  storeRay(params.onwards, index, Ray(vertex.origin, direction, UNBOUNDED, random | 1u));
}

vec3 lightOfProbes(Vertex vertex) {
  Surface surface = vertex.surface;
  vec4 nearby =
      probeLight(params.probes, blendProbes(params.probes, vertex.origin, surface.faceNormal, surface.toEye, vec2(0.0)),
                 surface.normal);
  vec3 sky = uses(LIGHTING_PANORAMA) ? diffuseEnvironment(params.sources.environment, surface.normal)
                                     : params.sources.environment.scale;
  return max(nearby.rgb + nearby.a * sky, 0.0) * (vertex.lobes.diffuse + vertex.lobes.specular);
}

void main() {
  uint index = LIST_INDEX;
  if (index >= params.count) return;
  vec3 gathered = vec3(0.0);
  bool lives = false;
  if (!hasEnded(params.paths, index)) {
    Path path = loadPath(params.paths, index);
    Ray ray = loadRay(params.rays, index);
    RayHit found = loadHit(params.hits, index);
    lives = found.instance != NO_HIT;
    if (lives) {
      uint random = pcgHash(params.seed + path.owner);
      path.coneWidth += path.coneSpread * found.distance;
      Vertex vertex = findVertex(ray, found, path, gathered);
      if (uses(LIGHTING_PROBES))
        gathered += lightOfProbes(vertex) * (isShaded(vertex) ? vertex.ambientGain : vec3(1.0));
      aimShadowRays(index, vertex, path, random);
      continuePath(index, vertex, path, random);
    } else {
      gathered = skyRadiance(ray.direction) * balanceHeuristic(path.pdf, skyPdf(ray.direction));
      endPath(params.paths, index);
    }
    gathered *= path.throughput;
    if (params.first == 0u && maxOf(gathered) > 0.0)
      storeColor(params.radiance, path.owner, loadColor(params.radiance, path.owner) + gathered);
  }
  if (params.first != 0u) storeColor(params.radiance, index, gathered);
  if (lives) return;
  if (HAS_FAR || HAS_NEAR) storeNoRay(params.shadowRays, index);
  if (HAS_FAR && HAS_NEAR) storeNoRay(params.shadowRays, params.count + index);
}
