#version 460
// Blended surfaces and glass. Each pixel has a list of all that covers it (Yang et al. 2010, "Real-Time Concurrent
// Linked List Construction on the GPU"), which is shaded from front to back. So the order is right wherever surfaces
// cross, and what lies behind an opaque texel is never shaded.

#include "frame/bindless.glsl"
#include "frame/surfaces/layers.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/forward/forward.glsl"

// Needs the definitions above.
#include "stages/effects/forward/refraction.glsl"

layout(constant_id = 0) const bool FOGGED = false;
layout(constant_id = 1) const bool MESH_PARTICLES = false;
layout(location = 0) out vec4 color;
layout(location = 1) out vec2 masks;
layout(location = 2) out float depth;

const uint BEHIND_WATER = 1u;
const uint BEFORE_WATER = 2u;
layout(constant_id = 2) const uint SIDE = 0u;
layout(constant_id = 3) const bool AFTER_FORWARD = false;
layout(constant_id = 4) const bool TRACED_GLASS = false;

const int MAX_LAYERS = 64;

// What shows where nothing is covered. One alpha cannot tint it, so the tint is added as colour.
vec3 backdrop() {
  if (params.backdrop.x >= 0.0) return params.backdrop;
  return min(ambientBlurred(rayAt(params.lighting.view, gl_FragCoord.xy), 1.0) * params.lighting.preExposure, 1.0);
}

// What lies behind a layer has had all of its fog, so the layer adds that fog's light only as far as it hides it.
void applyAir(inout Shaded shaded, float opaqueDepth) {
  float layerDepth = shaded.shading.surface.depth;
  if (MESH_PARTICLES && layerDepth > 1.0001 * opaqueDepth) shaded.alpha = 0.0;
  if (!FOGGED) return;
  vec4 fog = fogUpTo(params.fog, gl_FragCoord.xy * params.lighting.view.uvPerPixel, layerDepth);
  vec3 passed = present(MATERIAL_TRANSMISSION) && !shaded.unlit ? shaded.shading.seenThrough : vec3(0.0);
  shaded.color = shaded.color * fog.a + fog.rgb * (1.0 - passed);
}

void main() {
  ivec2 pixel = FRAGMENT_PIXEL;
  uint index = FRAGMENT_INDEX(params.resolve.view.size);
  color = fetch(params.behind, pixel);
  depth = fetch(params.lighting.gbuffer.depth, pixel).x;
  masks = vec2(0.0);
  if (AFTER_FORWARD) {
    masks = fetch(params.opaqueMasks, pixel).xy;
  } else if (present(MATERIAL_UNLIT | MESH_LINES)) {
    masks.y = float(has(fetchWords(params.lighting.gbuffer.surface, pixel).z, GBUFFER_UNLIT));
  }
  uint first = params.layers.heads.at[index];
  if (first == 0u) return;

  vec3 sum = vec3(0.0);
  vec3 clear = vec3(1.0);      // the fraction of the opaque picture that is seen straight,
  vec3 refracted = vec3(0.0);  // and through glass
  vec3 traced = vec3(0.0);     // The same of what paths have seen.
  vec4 beyond = TRACED_GLASS ? fetch(params.beyondGlass, pixel) : vec4(0.0);
  Refraction refraction = Refraction(vec2(0.0), vec2(0.0), 0.0);
  float glassDepth = 0.0;
  float unlitFraction = 0.0;
  uvec2 dominant = uvec2(0u);
  uint water = SIDE != 0u ? floatBitsToUint(fetch(params.water, pixel).x) : 0u;
  uvec2 layer = nextLayer(params.layers.list, first, SIDE == BEHIND_WATER ? uvec2(~0u, water) : NEARER_THAN_ALL);
  for (int i = 0; i < MAX_LAYERS && layer.y > (SIDE == BEFORE_WATER ? water : 0u); ++i) {
    Shaded shaded = shadeTriangle(layer, gl_FragCoord.xy, false, false, beyond.a > 0.0);
    applyAir(shaded, depth);
    vec3 weight = (clear + refracted) * shaded.alpha;
    sum += shaded.color * weight;
    if (shaded.unlit) unlitFraction += weight.g;
    vec3 passed = present(MATERIAL_TRANSMISSION) && !shaded.unlit ? shaded.shading.seenThrough * weight : vec3(0.0);
    if (shaded.traced) {
      traced += passed;
      passed = vec3(0.0);
    }
    clear *= 1.0 - shaded.alpha;
    refracted = refracted * (1.0 - shaded.alpha) + passed;
    if (maxOf(passed) > 0.0) {
      addRefraction(refraction, shaded.shading);
      if (glassDepth == 0.0) glassDepth = shaded.shading.surface.depth;
    }
    // What a clear pane neither shifts nor blurs keeps its own depth and motion, and so its own focus.
    bool undistorted = refraction.shift == vec2(0.0) && refraction.blurSquared < 1.0;
    if (dominant.y == 0u && clear.g + (undistorted ? maxOf(refracted) : 0.0) < 0.5) dominant = layer;
    layer = maxOf(clear + refracted) > 1e-3 ? nextLayer(params.layers.list, first, layer) : uvec2(0u);
  }

  vec3 uncovered = clear * (1.0 - color.a);
  sum += clear * color.rgb;
  if (maxOf(refracted) > 0.0) {
    mat2x3 seen = seenThroughGlass(refraction, glassDepth);
    sum += refracted * seen[0];
    uncovered += refracted * saturate(1.0 - seen[1]);
  }
  if (TRACED_GLASS) {
    sum += traced * beyond.rgb;
    uncovered += traced * fetch(params.throughGlass, pixel).rgb;
  }
  color = vec4(sum, 1.0 - minOf(uncovered));
  if (maxOf(uncovered) > minOf(uncovered)) color.rgb += (uncovered - minOf(uncovered)) * backdrop();

  // Velocity and depth follow the layer that covers most. Where two surfaces show alike, no one motion is right.
  float through = min((clear + refracted + traced).g, 1.0);
  masks = vec2(dominant.y != 0u ? through : 1.0 - through,
               (unlitFraction + masks.y * (through - traced.g)) / max(color.a, 1e-3));
  if (dominant.y != 0u) {
    storeIdAndDepth(params.pixels, index, dominant);
    depth = linearDepth(params.resolve.depthFromClip, uintBitsToFloat(dominant.y));
  }
}
