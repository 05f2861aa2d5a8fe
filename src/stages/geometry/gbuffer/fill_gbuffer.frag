#version 460
// Evaluates the material once for each pixel, however many triangles were drawn over it.

#include "frame/surfaces/gbuffer.glsl"
#include "frame/surfaces/layers.glsl"
#include "frame/surfaces/resolve.glsl"
#include "frame/surfaces/shaded_surface.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"
#include "shaderlib/valid_reflection.glsl"
#include "stages/geometry/gbuffer/bins.glsl"
#include "stages/geometry/gbuffer/params.h"

layout(constant_id = 0) const uint MATERIAL_FLAGS = 0;
layout(constant_id = 1) const bool NEAREST_LAYER = false;
layout(constant_id = 2) const bool SCATTERS = false;
layout(constant_id = 3) const bool COARSE = false;
PARAMS(FillGBufferParams);

layout(location = 0) out float depth;
layout(location = 1) out uvec4 stored;

void main() {
  uint index = FRAGMENT_INDEX(params.resolve.view.size);
  uvec2 idAndDepth = NEAREST_LAYER ? nextLayer(params.layers.list, params.layers.heads.at[index], NEARER_THAN_ALL)
                                   : idAndDepthAt(params.pixels, index);
  depth = SKY_DEPTH;
  stored = uvec4(0u);
  if (idAndDepth.y != 0u) depth = linearDepth(params.resolve.depthFromClip, uintBitsToFloat(idAndDepth.y));
  // The depth is always this pixel's own. A packed surface belongs to whichever sample is kept here.
  CoarseSample coarse = CoarseSample(gl_FragCoord.xy, vec2(1.0), ivec2(0), 0u);
  if (COARSE) {
    if (!holdsSample(params.samples, FRAGMENT_PIXEL)) return;
    coarse = sampleIn(params.samples, FRAGMENT_PIXEL);
    idAndDepth =
        uvec2(idAndDepthAt(params.pixels, indexIn(coarse.pixel, params.resolve.view.size)).x, coarse.clipDepth);
  }
#ifdef KERARE_BINNED
  if (shaderOf(params.resolve.triangles, idAndDepth) != params.shader) {
    // The first bin covers the picture and writes every depth. The others draw over it.
    if (params.shader != 0u) discard;
    return;
  }
#endif
  if (idAndDepth.y == 0u) return;

  Surface surface;
  GpuResolve resolve = params.resolve;
  resolve.extent *= coarse.extent;
  Hit hit = findHit(resolve, coarse.position, idAndDepth, MATERIAL_FLAGS, surface);
  float alpha = applyMaterial(resolve, hit, MATERIAL_FLAGS, surface);
  Coat shaded = coatOf(resolve.triangles.materials, hit.triangle.material);
  applyShader(resolve.triangles.materials, hit.triangle.instance, hit, surface, alpha, shaded);
  if (SCATTERS) surface.profile = params.resolve.triangles.materials.at[hit.triangle.material].extras.profile;
  // Reflections are traced for one lobe, and a coat's is the one that shows them.
  if (has(hit.triangle.flags & MATERIAL_FLAGS, MATERIAL_CLEARCOAT)) {
    float coat = HAS_SHADERS ? shaded.roughness
                             : params.resolve.triangles.materials.at[hit.triangle.material].extras.clearcoatRoughness;
    if (coat < surface.roughness) {
      surface.roughness = antialiasRoughness(coat, hit.normalVariance);
      surface.normal = facingEye(hit.smoothNormal * hit.side, surface.toEye);
    }
  }
  makeReflectionValid(surface);
  bool unlit = isUnlit(hit, MATERIAL_FLAGS);
  float translucency =
      has(MATERIAL_FLAGS, ANY_LEAVES) ? params.resolve.triangles.materials.at[hit.triangle.material].translucency : 0.0;
  if (translucency > 0.0) surface.profile = LEAF_PROFILE;
  stored = packSurface(surface, params.emissionScale, params.resolve.view);
  if (translucency > 0.0) stored.w = packByte(translucency);
  if (unlit) stored.w = packUnlit(unlitColor(surface));
  stored.z |=
      unlit ? GBUFFER_UNLIT : (has(hit.triangle.flags & MATERIAL_FLAGS, MATERIAL_LAYERED) ? GBUFFER_FORWARD : 0u);
}
