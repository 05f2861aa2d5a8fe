// A hit with its whole material, as a path meets it. Needs `params` and the constant DECORATED.
#ifndef KERARE_SERVICES_PATHS_VERTEX_GLSL
#define KERARE_SERVICES_PATHS_VERTEX_GLSL

#include "services/paths/dice.glsl"
#include "services/paths/dress.glsl"
#include "services/paths/path_access.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/valid_reflection.glsl"

#define BRDF_TABLE params.sources.environment.brdfTable
#include "frame/light/layered_brdf.glsl"

// How light goes through glass.
const uint GLASS_STRAIGHT = 0u;
const uint GLASS_FROSTED = 1u;  // a thin sheet that spreads it: a lobe of the BSDF
const uint GLASS_ENTERED = 2u;
const uint GLASS_LEFT = 3u;  // from within, where the face does nothing but reflect and refract

struct Vertex {
  Shading shading;  // its position is among the rays
  vec3 emission;
  uint flags, material, layers;
  bool unlit;
  uint glass;
  vec3 through;  // the albedo of that
  vec3 step;     // that takes a ray clear of the surface, on the eye's side
  float bulge;
  // A shade function acts where a camera or a mirror shows the hit. A path learns of each light apart, and so it is
  // called with none, with each lamp alone, and with a unit of ambient light.
  ShadedPoint shaded;
  vec3 inTheDark, ambientGain;
};

// How much a sample counts, where another way of drawing is `odds` times as likely to find the same. The power
// heuristic leaves fewer specks, but other stages start thinned paths with the balance heuristic.
float weightAgainst(float odds) { return 1.0 / (1.0 + (EXACT ? square(min(odds, 1e18)) : odds)); }

bool isShaded(Vertex vertex) { return HAS_SHADERS && vertex.shaded.shader != 0u; }
bool isGlass(Vertex vertex, uint kind) {
  return present(kind == GLASS_STRAIGHT  ? MATERIAL_TRANSMISSION
                 : kind == GLASS_FROSTED ? MATERIAL_FROSTED
                                         : MATERIAL_VOLUME) &&
         vertex.glass == kind;
}

vec3 shadeWith(Vertex vertex, vec3 direct, vec3 ambient, vec3 lux) {
  return shadeBy(vertex.shaded, UserLight(vertex.shading.surface.emission + direct + ambient, direct, ambient, lux));
}

// The table knows only round lobes. This is the albedo of a stretched one whose facets are perfect mirrors.
float stretchedAlbedo(Shading shading) {
  const uint count = 24u;
  vec3 alphas = vec3(stretchedAlpha(shading), sqrt(shading.lobes.alphaSquared), 1.0);
  vec3 view = shading.surface.toEye * anisotropicFrame(shading);
  view.z = max(view.z, 1e-3);
  float sum = 0.0;
  [[dont_unroll]] for (uint i = 0u; i < count; ++i) {
    vec2 place = vec2((toFloat(i) + 0.5) / float(count), fract(0.618034 * toFloat(i)));
    vec3 light = reflect(-view, sampleVisibleGgx(place, view, alphas.xy));
    float nDotL = max(light.z, 0.0);
    sum += nDotL * (view.z + length(view * alphas)) / (nDotL * length(view * alphas) + view.z * length(light * alphas));
  }
  return sum / float(count);
}

uint kindOfGlass(Extras extras, Surface surface, uint flags, Ray ray, Path path, float side, float choice) {
  if (!has(flags, MATERIAL_TRANSMISSION) || !has(ray.seed, SEED_TRUE_GLASS)) return GLASS_STRAIGHT;
  // A blurred path would not show the frost, and shadow rays go straight too.
  if (!has(flags, MATERIAL_VOLUME))
    return has(flags, MATERIAL_FROSTED) && path.coneSpread <= SHARP_CONE_SPREAD ? GLASS_FROSTED : GLASS_STRAIGHT;
  return side < 0.0 && choice < extras.transmission * (1.0 - surface.metallic) ? GLASS_LEFT : GLASS_ENTERED;
}

// The tracer has let through as many rays as the dimmest channel of the glass would. The rest stand for all else.
void weighForRaysThatPassed(inout Vertex vertex, Hit hit) {
  Shading shading = vertex.shading;
  vec3 clear = clearnessOf(params.sources.world, hit, shading.surface.baseColor, shading.extras.transmission);
  float stopped = 1.0 - minOf(clear);
  vertex.through = (clear - minOf(clear)) / stopped;
  vertex.shading.lobes.diffuse /= stopped;
  vertex.shading.lobes.energyCompensation /= max(stopped, maxOf(shading.lobes.specular));
  vertex.shading.lobes.specular /= max(stopped, maxOf(shading.lobes.specular));
  vertex.emission /= stopped;
}

// `choice` is a random number.
Vertex findVertex(Ray ray, RayHit found, Path path, float choice) {
  GpuTracedWorld world = params.sources.world;
  bool sharp = path.coneSpread <= SHARP_CONE_SPREAD;
  uint used = MATERIALS & ~(MATERIAL_FIRST_TEXTURE << TEXTURE_OCCLUSION);
  if (!sharp) used &= ~(MATERIAL_FIRST_TEXTURE << TEXTURE_NORMAL);
  TracedPoint point =
      findPoint(world, found.instance, found.triangle, unpackUnorm2x16(found.packedWeights), path.coneWidth, MATERIALS);

  Vertex vertex;
  vertex.flags = point.hit.triangle.flags & MATERIALS;
  vertex.material = point.hit.triangle.material;
  vertex.layers = EXACT ? world.instances.at[found.instance].deformed >> INSTANCE_LAYERS_SHIFT : ~0u;
  Surface surface;
  surface.position = ray.origin + ray.direction * found.distance;
  surface.toEye = -ray.direction;
  point.hit.side = dot(point.area, ray.direction) > 0.0 ? -1.0 : 1.0;
  surface.faceNormal = faceNormalOf(point) * point.hit.side;
  float alpha = applyMaterial(world, point.hit, used, surface);
  if (sharp && !has(vertex.flags, MATERIAL_TRANSMISSION)) makeReflectionValid(surface);
  Extras extras = readExtras(resolveOf(world), point.hit, vertex.flags, surface);
  Coat coat = Coat(extras.clearcoat, extras.clearcoatRoughness, extras.sheenColor);
  vertex.shaded = applyShader(world.materials, found.instance, point.hit, surface, alpha, coat);
  if (!sharp) vertex.shaded.shader = 0u;
  if (DECORATED && !has(vertex.flags, MATERIAL_TRANSPARENT)) decorate(surface, found.instance, path.coneWidth, choice);

  // What a blurred path sees sharply would be a speck (Kaplanyan and Dachsbacher 2013, "Path Space Regularization").
  float least =
      has(path.state, PATH_SHOWS_BACKDROP) ? 0.0 : params.roughening * sqrt(min(path.coneSpread, DIFFUSE_CONE_SPREAD));
  surface.roughness = max(surface.roughness, least);
  extras.clearcoat = coat.amount;
  extras.clearcoatRoughness = max(coat.roughness, least);
  extras.sheenColor = coat.sheen;
  vertex.glass = kindOfGlass(extras, surface, vertex.flags, ray, path, point.hit.side, choice);
  bool solid = isGlass(vertex, GLASS_ENTERED) || isGlass(vertex, GLASS_LEFT);
  if (solid) extras.absorption = vec3(0.0);
  if (solid && point.hit.side < 0.0) extras.transmission = 0.0;
  vertex.shading = prepareShading(point.hit, surface, extras);
  if (present(MATERIAL_ANISOTROPY) && extras.anisotropy > 0.0)
    vertex.shading.lobes.energyCompensation =
        1.0 + vertex.shading.lobes.f0 * (1.0 / stretchedAlbedo(vertex.shading) - 1.0);
  if (present(ANY_LEAVES))
    vertex.shading.scatteredThrough += surface.baseColor * world.materials.at[vertex.material].translucency;
  vertex.through = vertex.shading.seenThrough;
  vertex.shading.seenThrough = vec3(0.0);
  if (isGlass(vertex, GLASS_FROSTED)) {
    vec2 split = splitSum(BRDF_TABLE, vertex.shading.lobes.nDotV, sqrt(transmissionAlpha(vertex.shading)));
    vertex.shading.seenThrough = vertex.through / (split.x + split.y);
  }

  vertex.emission = surface.emission * vertex.shading.underCoat;
  if (has(vertex.flags, MATERIAL_EMISSIVE))
    vertex.emission *=
        weightAgainst(emitterPdf(point, ray.direction, path.stretch + found.distance) / (path.pdf + 1e-30));
  if (isShaded(vertex)) {
    const vec3 none = vec3(0.0);
    vertex.inTheDark = shadeWith(vertex, none, none, none);
    vertex.ambientGain = max(shadeWith(vertex, none, vec3(1.0), none) - vertex.inTheDark, 0.0);
    vertex.emission += vertex.inTheDark - surface.emission;
  }
  if (has(vertex.flags, MATERIAL_TRANSMISSION) && !has(ray.seed, SEED_TRUE_GLASS))
    weighForRaysThatPassed(vertex, point.hit);
  vertex.unlit = has(vertex.flags, MATERIAL_UNLIT) && params.unlit > 0.0 && sharp;
  if (has(vertex.flags, MATERIAL_UNLIT)) {
    vertex.emission = vertex.unlit ? unlitColor(surface) * params.unlit : vec3(0.0);
    vertex.shading.lobes.diffuse = vertex.unlit ? vec3(0.0) : surface.baseColor;
    vertex.shading.lobes.specular = vertex.shading.lobes.energyCompensation = vec3(0.0);
  }

  float epsilon = 2e-6 * (maxOf(abs(surface.position)) + found.distance) + 4e-7 * sqrt(maxOf(abs(point.area)));
  vertex.step = (surface.faceNormal + surface.toEye) * epsilon;
  vertex.bulge = !EXACT ? 0.0 : point.hit.side > 0.0 ? point.bulge.x : point.bulge.y;
  return vertex;
}

vec3 originTowards(Vertex vertex, bool behind) {
  return vertex.shading.surface.position + (behind ? -vertex.step : vertex.step);
}

#endif
