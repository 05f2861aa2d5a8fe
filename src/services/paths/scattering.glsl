// Drawing the direction in which a path goes on, from one lobe of its hit's material.
#ifndef KERARE_SERVICES_PATHS_SCATTERING_GLSL
#define KERARE_SERVICES_PATHS_SCATTERING_GLSL

#include "services/paths/vertex.glsl"

const uint PASSES_DIFFUSELY = MATERIAL_DIFFUSE_TRANSMISSION | MATERIAL_ANISOTROPY | ANY_LEAVES;
const uint SCATTERS_EVENLY = MATERIAL_SHEEN | MATERIAL_ANISOTROPY;

// With which each lobe is drawn: by its albedo.
struct Chances {
  float diffuse, specular, coat, even, behind, glass;
};

Chances chancesOf(Vertex vertex) {
  Shading shading = vertex.shading;
  Extras extras = shading.extras;
  vec3 base = vec3(maxOf(shading.lobes.diffuse), maxOf(shading.lobes.specular), maxOf(shading.scatteredThrough)) *
              shading.underSheen;
  vec3 layers = vec3(extras.clearcoat * shading.coatLobes.specular.x,
                     maxOf(extras.sheenColor) * shading.sheenAlbedo * shading.underCoat, maxOf(vertex.through));
  if (present(MATERIAL_ANISOTROPY) && extras.hair) {
    base = vec3(0.0, 0.0, 0.3);
    layers = vec3(0.0, 0.7, 0.0);
  }
  float scale = 1.0 / (dot(base + layers, vec3(1.0)) + 1e-20);
  base *= scale;
  layers *= scale;
  return Chances(base.x, base.y, present(MATERIAL_CLEARCOAT) ? layers.x : 0.0,
                 present(SCATTERS_EVENLY) ? layers.y : 0.0, present(PASSES_DIFFUSELY) ? base.z : 0.0,
                 present(MATERIAL_TRANSMISSION) ? layers.z : 0.0);
}

vec3 albedoOf(Vertex vertex) {
  Shading shading = vertex.shading;
  return min((shading.lobes.diffuse + shading.lobes.specular + shading.scatteredThrough) * shading.underSheen +
                 shading.extras.sheenColor * (shading.sheenAlbedo * shading.underCoat) + (1.0 - shading.underCoat) +
                 vertex.through,
             1.0);
}

bool isStretched(Shading shading) { return present(MATERIAL_ANISOTROPY) && shading.extras.anisotropy > 0.0; }

Lobes frostedLobes(Shading shading) {
  Lobes lobes = shading.lobes;
  lobes.alphaSquared = square(max(transmissionAlpha(shading), MIN_ALPHA));
  return lobes;
}

float stretchedPdf(Shading shading, vec3 direction) {
  mat3 frame = anisotropicFrame(shading);
  vec3 alphas = vec3(stretchedAlpha(shading), sqrt(shading.lobes.alphaSquared), 1.0);
  vec3 view = shading.surface.toEye * frame;
  vec3 facet = safeNormalize(view + direction * frame) / alphas;
  return 0.5 / ((PI * alphas.x * alphas.y * square(dot(facet, facet)) + 1e-20) * (view.z + length(view * alphas)));
}

// Over directions, of all the lobes that `layeredResponse` has.
float pdfAt(Vertex vertex, Chances chances, vec3 direction) {
  Shading shading = vertex.shading;
  Surface surface = shading.surface;
  float cosine = dot(surface.normal, direction);
  if (cosine < 0.0) {
    float pdf = chances.behind * -cosine / PI;
    if (isGlass(vertex, GLASS_FROSTED))
      pdf += chances.glass * samplingPdfs(surface, frostedLobes(shading), reflect(direction, surface.normal)).y;
    return pdf;
  }
  vec2 pdfs = samplingPdfs(surface, shading.lobes, direction);
  if (isStretched(shading)) pdfs.y = stretchedPdf(shading, direction);
  float pdf = dot(pdfs, vec2(chances.diffuse, chances.specular)) + chances.even / (2.0 * PI);
  if (chances.coat > 0.0) pdf += chances.coat * samplingPdfs(shading.coatSurface, shading.coatLobes, direction).y;
  return pdf;
}

struct Scattered {
  vec3 direction;
  vec3 weight;  // the BSDF and the cosine, over the chance
  float pdf;    // UNBOUNDED if no light that is sampled can come this way
  float spread;
  bool behind;
  bool throughGlass;
};

vec3 visibleFacet(Surface surface, mat3 frame, vec2 alphas, vec2 random) {
  vec3 view = surface.toEye * frame;
  return frame * sampleVisibleGgx(random, vec3(view.xy, max(view.z, 1e-3)), alphas);
}

float dielectricFresnel(float cosine, float ratio) {
  float refracted = sqrt(max(1.0 - ratio * ratio * (1.0 - cosine * cosine), 0.0));
  vec2 amplitudes = vec2(ratio * cosine - refracted, cosine - ratio * refracted) /
                    (vec2(ratio * cosine + refracted, cosine + ratio * refracted) + 1e-12);
  return 0.5 * dot(amplitudes, amplitudes);
}

// Three overlapping peaks from red to blue, whose means are 1.
vec3 colorOfWavelength(float place) { return max(1.0 - abs(2.0 * place - vec3(0, 1, 2)), 0.0) * vec3(4.0, 2.0, 4.0); }

// The face of a solid (Walter et al. 2007, "Microfacet Models for Refraction through Rough Surfaces"). What its facets
// would stop is sent on, so it keeps all light. `choice` is a random number.
Scattered crossFace(Vertex vertex, vec2 random, float choice, Dice dice, inout uint state) {
  Surface surface = vertex.shading.surface;
  Extras extras = vertex.shading.extras;
  Scattered scattered = Scattered(vec3(0.0), vec3(1.0), UNBOUNDED, 0.0, true, true);
  float ior = max(extras.ior, 1.0);
  if (EXACT && has(vertex.flags, MATERIAL_DISPERSION)) {
    float place = wavelengthOf(dice);
    // KHR_materials_dispersion spreads the index this far between red and blue, whose means lie at a sixth from the
    // ends.
    ior += (ior - 1.0) * 0.025 * extras.dispersion * (3.0 * place - 1.5);
    if (!has(state, PATH_DISPERSED)) scattered.weight = colorOfWavelength(place);
    state |= PATH_DISPERSED;
  }
  float alpha = square(surface.roughness);
  vec3 facet = visibleFacet(surface, basisAround(surface.normal), vec2(max(alpha, 1e-6)), random);
  float ratio = vertex.glass == GLASS_LEFT ? ior : 1.0 / ior;
  vec3 bent = refract(-surface.toEye, facet, ratio);
  scattered.behind = vertex.glass != GLASS_LEFT ||
                     (bent != vec3(0.0) && choice >= dielectricFresnel(saturate(dot(facet, surface.toEye)), ratio));
  scattered.direction = scattered.behind ? bent : reflect(-surface.toEye, facet);
  scattered.spread = alpha * min(ior - 1.0, 1.0);
  state &= (1u << PATH_MEDIUM_SHIFT) - 1u;
  if (scattered.behind != (vertex.glass == GLASS_LEFT)) state |= (vertex.material + 1u) << PATH_MEDIUM_SHIFT;
  return scattered;
}

Scattered drawFromLobes(Vertex vertex, Chances chances, vec2 random, float choice) {
  Shading shading = vertex.shading;
  Surface surface = shading.surface;
  bool glass = choice < chances.glass;
  bool coat = !glass && (choice -= chances.glass) < chances.coat;
  bool glossy = glass || coat || (choice -= chances.coat) < chances.specular;
  bool even = !glossy && (choice -= chances.specular) < chances.even;
  bool behind = glass || (!glossy && !even && choice - chances.even < chances.behind);

  Scattered scattered = Scattered(vec3(0.0), vec3(0.0), 0.0, DIFFUSE_CONE_SPREAD, behind, glass);
  vec2 alphas = vec2(sqrt(glass  ? frostedLobes(shading).alphaSquared
                          : coat ? shading.coatLobes.alphaSquared
                                 : shading.lobes.alphaSquared));
  mat3 frame = basisAround(coat ? shading.coatSurface.normal : surface.normal);
  if (isStretched(shading) && !coat && !glass) {
    frame = anisotropicFrame(shading);
    alphas.x = stretchedAlpha(shading);
  }
  if (glossy) {
    scattered.direction = reflect(-surface.toEye, visibleFacet(surface, frame, alphas, random));
    scattered.spread = min(alphas.x, DIFFUSE_CONE_SPREAD);
  } else {
    scattered.direction = sampleDiffuse(surface, vec2(even ? 1.0 - random.x * random.x : random.x, random.y));
  }
  if (dot(scattered.direction, surface.normal) <= 0.0) return scattered;
  if (behind) scattered.direction = reflect(scattered.direction, surface.normal);
  scattered.pdf = pdfAt(vertex, chances, scattered.direction);
  scattered.weight = layeredResponse(shading, scattered.direction, 0.0) / (scattered.pdf + 1e-30);
  return scattered;
}

// `choice` is a random number. `state` is the path's.
Scattered scatter(Vertex vertex, Chances chances, float choice, inout Dice dice, inout uint state) {
  vec2 random = roll(dice, FOR_DIRECTION);
  Scattered scattered;
  if (isGlass(vertex, GLASS_LEFT) || (isGlass(vertex, GLASS_ENTERED) && choice < chances.glass)) {
    scattered = crossFace(vertex, random, choice, dice, state);
    if (vertex.glass == GLASS_ENTERED) scattered.weight *= vertex.through / chances.glass;
  } else if (isGlass(vertex, GLASS_STRAIGHT) && choice < chances.glass) {
    return Scattered(-vertex.shading.surface.toEye, vertex.through / chances.glass, UNBOUNDED, 0.0, true, true);
  } else {
    scattered = drawFromLobes(vertex, chances, random, choice);
  }
  // A bent normal can send a ray into its own surface, off which it then bounces once more.
  vec3 faceNormal = vertex.shading.surface.faceNormal;
  if ((dot(scattered.direction, faceNormal) < 0.0) != scattered.behind) {
    scattered.direction = reflect(scattered.direction, faceNormal);
    if (!scattered.throughGlass) scattered.weight *= albedoOf(vertex);
  }
  return scattered;
}

#endif
