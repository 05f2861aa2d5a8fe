// Aiming shadow rays from a hit at the lights. Needs `params`.
#ifndef KERARE_SERVICES_PATHS_NEXT_EVENT_GLSL
#define KERARE_SERVICES_PATHS_NEXT_EVENT_GLSL

#include "services/paths/lamps.glsl"
#include "services/paths/scattering.glsl"

// Paths that end in the probes find the sky and the emitters there.
const bool SAMPLES_SKY = (FEATURES & (LIGHTING_PANORAMA | LIGHTING_PROBES)) == LIGHTING_PANORAMA;
const bool SAMPLES_EMITTERS = (FEATURES & (LIGHTING_EMITTERS | LIGHTING_PROBES)) == LIGHTING_EMITTERS;
const bool HAS_FAR = SUNS > 0u || SAMPLES_SKY;
const bool HAS_NEAR = (FEATURES & LIGHT_LOCAL) != 0u || SAMPLES_EMITTERS;
const uint SHADOW_RAYS = (HAS_FAR ? 1u : 0u) + (HAS_NEAR ? 1u : 0u);

// A smoother surface shows the shapes of lamps, which its own direction finds better than a random point of theirs.
const float ROUGHEST_TO_MIRROR_LAMPS = 0.3;

// Keeps one of several candidates, in proportion to what it would bring (Talbot et al. 2005, "Importance Resampling for
// Global Illumination").
struct Reservoir {
  LightSample kept;
  vec3 color;
  float total;
  float choice;  // a random number, which each candidate leaves as random as it was
};

// `rivalry` is how much the surface's own chance of that direction counts against the candidate.
void updateReservoir(inout Reservoir reservoir, Vertex vertex, Chances chances, LightSample candidate, float rivalry) {
  if (!(maxOf(candidate.light) > 0.0)) return;
  vec3 color = candidate.light * layeredResponse(vertex.shading, candidate.direction, 0.0);
  if (rivalry > 0.0) {
    float odds = rivalry * pdfAt(vertex, chances, candidate.direction);
    // By the balance heuristic, a lamp's point has the same weight whichever way it was found.
    color *= candidate.pdf < UNBOUNDED ? weightAgainst(odds) : 1.0 / (1.0 + odds);
  }
  Surface surface = vertex.shading.surface;
  float above = dot(candidate.direction, surface.normal);
  bool open = above * dot(candidate.direction, surface.faceNormal) > 0.0 || (above > 0.0 && vertex.bulge > 0.0);
  float weight = open ? dot(color, vec3(1.0)) : 0.0;
  reservoir.total += weight;
  float share = weight / (reservoir.total + 1e-37);
  bool takes = reservoir.choice < share;
  reservoir.choice =
      min(takes ? reservoir.choice / share : (reservoir.choice - share) / (1.0 - share + 1e-30), 0.9999999);
  if (!takes) return;
  reservoir.kept = candidate;
  reservoir.color = color / weight;
}

// For what the path's next ray can hit too.
float rivalryFor(LightSample candidate) { return params.last == 0u ? 1.0 / (candidate.pdf + 1e-30) : 0.0; }

// What a shade function makes of the reservoir's `color`.
vec3 shadeReservoir(Reservoir reservoir, Vertex vertex) {
  LightSample kept = reservoir.kept;
  if (kept.pdf < UNBOUNDED) return reservoir.color * vertex.ambientGain;
  vec3 direct = kept.light * layeredResponse(vertex.shading, kept.direction, 0.0);
  vec3 lux = kept.light * max(dot(vertex.shading.surface.normal, kept.direction), 0.0);
  return (shadeWith(vertex, direct, vec3(0.0), lux) - vertex.inTheDark) / (dot(direct, vec3(1.0)) + 1e-30);
}

vec3 withoutSpecks(vec3 light, bool turned) {
  return turned ? light * min(params.brightest / (maxOf(light) + 1e-30), 1.0) : light;
}

void aimShadowRay(uint slot, Reservoir reservoir, Vertex vertex, Path path, uint random) {
  if (isShaded(vertex)) reservoir.color = shadeReservoir(reservoir, vertex);
  LightSample kept = reservoir.kept;
  Surface surface = vertex.shading.surface;
  bool behind = dot(kept.direction, surface.normal) < 0.0;
  float lift = behind ? 0.0 : vertex.bulge * saturate(1.0 - 5.0 * dot(kept.direction, surface.faceNormal));
  // Exact paths find the sky and the emitters through solid glass. They cannot find lamps, whose light goes straight.
  storeRay(params.shadowRays, slot,
           Ray(originTowards(vertex, behind) + surface.faceNormal * lift, kept.direction, kept.tMax,
               seedOfRay(random, EXACT && kept.pdf < UNBOUNDED)));
  if (PARTICLES_SHADE && kept.tMax > 0.0) {
    reservoir.total *= exp(-particlesAlong(params.particles, surface.position - params.screen.eye, kept.direction,
                                           kept.tMax, oneOf(hash32(random))));
  }
  storeColor(params.pending, slot,
             withoutSpecks(reservoir.color * reservoir.total * path.throughput, has(path.state, PATH_TURNED_ONCE)));
}

void aimNoShadowRays(uint index) {
  [[unroll]] for (uint k = 0u; k < SHADOW_RAYS; ++k) {
    storeNoRay(params.shadowRays, index * SHADOW_RAYS + k);
    storeColor(params.pending, index * SHADOW_RAYS + k, vec3(0.0));
  }
}

// A sun may outshine every lamp and yet be hidden, so each kind has a ray of its own.
void aimShadowRays(uint index, Vertex vertex, Chances chances, Scattered onwards, Path path, inout Dice dice) {
  Shading shading = vertex.shading;
  vec3 position = shading.surface.position;
  bool mirrors = EXACT && !isShaded(vertex) &&
                 min(shading.surface.roughness, shading.coatSurface.roughness) < ROUGHEST_TO_MIRROR_LAMPS;
  uint tries = mirrors && onwards.pdf > 0.0 && onwards.pdf < UNBOUNDED ? 2u : 1u;
  uint layers = uses(LIGHTING_LAYERS) && !has(path.state, PATH_TURNED_ONCE) ? vertex.layers : ~0u;
  vec2 choices = roll(dice, FOR_CHOICES);
  if (HAS_FAR) {
    Reservoir far = Reservoir(NO_LIGHT, vec3(0.0), 0.0, choices.x);
    vec2 random = roll(dice, FOR_FAR_LIGHT);
    OVER_PARAMS_ARRAY for (uint i = 0u; i < SUNS; ++i) {
      for (uint k = 0u; k < tries && has(layers, params.sources.suns[i].layers); ++k) {
        LampSample sun =
            sampleSun(params.sources.suns[i], position, path.coneWidth, Aim(random, k > 0u, onwards.direction));
        updateReservoir(far, vertex, chances, sun.sampled, mirrors ? sun.solidAngle : 0.0);
      }
    }
    if (SAMPLES_SKY) {
      LightSample sky = sampleSky(random);
      // Through frosted glass the camera sees its backdrop.
      if (!isGlass(vertex, GLASS_FROSTED) || !has(path.state, PATH_SHOWS_BACKDROP) ||
          dot(sky.direction, shading.surface.normal) > 0.0)
        updateReservoir(far, vertex, chances, sky, rivalryFor(sky));
    }
    aimShadowRay(index * SHADOW_RAYS, far, vertex, path, dice.white);
  }
  if (HAS_NEAR) {
    Reservoir near = Reservoir(NO_LIGHT, vec3(0.0), 0.0, choices.x);
    vec2 random = roll(dice, FOR_NEAR_LIGHT);
    uint count = uses(LIGHT_LOCAL) ? min(params.sources.lightCount, LIGHT_CANDIDATES) : 0u;
    [[dont_unroll]] for (uint k = 0u; k < count * tries; ++k) {
      float weight;
      uint light = chooseLocalLight(k < count ? k : k - count, position, choices.y, weight);
      if (uses(LIGHTING_LAYERS) && !has(layers, params.sources.lights.at[light].layers)) weight = 0.0;
      LampSample lamp = sampleLocalLight(light, position, EXACT ? 0.1 * path.coneWidth : path.coneWidth,
                                         Aim(random, EXACT && k >= count, onwards.direction));
      lamp.sampled.light *= weight;
      updateReservoir(near, vertex, chances, lamp.sampled, mirrors ? lamp.solidAngle : 0.0);
    }
    if (SAMPLES_EMITTERS) {
      LightSample emitter = sampleEmitter(position, random);
      updateReservoir(near, vertex, chances, emitter, rivalryFor(emitter));
    }
    aimShadowRay(index * SHADOW_RAYS + SHADOW_RAYS - 1u, near, vertex, path, pcgHash(dice.white));
  }
}

#endif
