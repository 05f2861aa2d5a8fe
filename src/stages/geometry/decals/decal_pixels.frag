#version 460
// Finds the surface behind each pixel of a decal, and where that lies in the decal (Kim 2012, "Screen Space Decals in
// Warhammer 40,000: Space Marine"). The G-buffer is packed, and cannot be blended into, so decals gather in two targets
// of their own.

#include "frame/bindless.glsl"
#include "frame/shader_calls.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/normal_map.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/texels.glsl"
#include "stages/geometry/decals/params.h"

layout(constant_id = 0) const bool HAS_LAYERS = false;
PARAMS(DrawDecalsParams);
layout(location = 0) in vec4 tint;
layout(location = 1) flat in mat3x4 decalFromRelative;
layout(location = 4) flat in vec4 factors;
layout(location = 5) flat in vec4 fadeTexels;
layout(location = 6) flat in uvec3 texturesLayersIsBox;
#ifdef KERARE_SHADERS
layout(location = 7) flat in uint decal;
#else
const uint decal = 0u;
#endif
// Both are premultiplied. The second has a tilt of the normal, in the basis around the face's, and a roughness.
layout(location = 0) out vec4 color;
layout(location = 1) out vec4 detail;

uint layersHere() {
  if (!HAS_LAYERS) return 1u;
  uint id = idAndDepthAt(params.pixels, FRAGMENT_INDEX(params.view.size)).x;
  return params.layers.at[loadUvec2(params.visible.slots, id >> CLUSTER_BITS).x & ~SLOT_DRAWN];
}

// From the surface's plane: differences between pixels would jump at its edges.
float mipLevel(vec3 faceNormal, float depth) {
  GpuView view = params.view;
  vec3 ray = rayAt(view, gl_FragCoord.xy);
  vec3 slide = ray / min(dot(ray, faceNormal), -1e-4);
  mat2x3 gradients = mat2x3(decalFromRelative[0].xyz * fadeTexels.z, decalFromRelative[1].xyz * fadeTexels.w);
  vec2 dx = (view.right - slide * dot(view.right, faceNormal)) * gradients;
  vec2 dy = (view.up - slide * dot(view.up, faceNormal)) * gradients;
  vec2 squares = vec2(dot(dx, dx), dot(dy, dy));
  float pixelSize = view.planePerPixel.y * perspectiveScaleAt(view, depth) * params.footprint;
  return 0.5 * log2(max(min(squares.x, squares.y), max(squares.x, squares.y) / 4.0) * square(pixelSize) + 1e-9);
}

// A mesh's texture repeats. A box's stops at its outermost texels.
vec4 texelOf(uint image, vec2 uv, float level) {
  vec2 edge = min(0.5 * exp2(ceil(level)) / fadeTexels.zw, 0.5);
  return textureLod(nonuniformEXT(sampler2D(textures[nonuniformEXT(image - 1u)], samplers[SAMPLER_TILED])),
                    texturesLayersIsBox.z != 0u ? clamp(uv, edge, 1.0 - edge) : uv, level);
}

void applyDecalShader(vec3 local, float depth, float level, vec3 faceNormal, inout vec4 texel, inout vec2 tilt,
                      inout float roughness) {
  GpuView view = params.view;
  UserPoint point = loosePoint(params.eye.high + params.eye.low + positionAt(view, gl_FragCoord.xy, depth), faceNormal,
                               -safeNormalize(rayAt(view, gl_FragCoord.xy)), local.xy, params.time);
  point.local = local;
  point.color = tint;
  point.tangent = safeNormalize(decalFromRelative[0].xyz);
  point.bitangent = -safeNormalize(decalFromRelative[1].xyz);
  point.uvDx = vec2(exp2(level) / fadeTexels.z, 0.0);
  point.uvDy = vec2(0.0, exp2(level) / fadeTexels.w);
  point.footprint = pixelSizeAt(view, depth);
  mat2x3 across = mat2x3(basisAround(faceNormal));
  UserSurface surface = plainSurface(texel, normalize(faceNormal + across * tilt), roughness);
  vec3 normal = surface.normal;
  runSurfaceShader(params.shaders.at[decal].number, params.shaders.at[decal].values, point, surface);
  texel = boundedTo(vec4(surface.color, surface.opacity), 1.0);
  roughness = boundedTo(surface.roughness, 1.0);
  if (surface.normal == normal) return;
  normal = directionOr(surface.normal, normal);
  tilt = normal * across / max(dot(normal, faceNormal), 0.1);
}

void mark(vec3 local, float depth) {
  uvec4 stored = fetchWords(params.gbuffer.surface, FRAGMENT_PIXEL);
  vec3 faceNormal = faceNormalOf(stored);
  // The face alone would show a curved mesh's facets, and the shading normal alone every bump.
  float facing =
      dot(safeNormalize(faceNormal + unpackDirection(stored.y, 12u)), safeNormalize(decalFromRelative[2].xyz));
  float fade = saturate(facing * fadeTexels.x + fadeTexels.y) * saturate(5.0 - 5.0 * abs(local.z));
  // A shader cannot undo the fade.
  bool shaded = HAS_SHADERS && params.shaders.at[decal].number != 0u;
  vec4 texel = tint;
  if (!shaded) texel.a *= fade;
  if ((shaded ? fade : texel.a) == 0.0) return;

  uvec2 maps = uvec2(texturesLayersIsBox.x & 0xffffu, texturesLayersIsBox.x >> 16);
  float exactLevel = mipLevel(faceNormal, depth);
  float level = max(exactLevel, 0.0);
  // As for materials, a random one of two levels may stand for their blend.
  if (params.mipNoise >= 0.0)
    level = floor(level + fract(interleavedGradientNoise(floor(0.25 * gl_FragCoord.xy)) + params.mipNoise));
  if (maps.x != 0u) texel *= texelOf(maps.x, local.xy, level);
  vec2 tilt = vec2(0.0);
  if (maps.y != 0u && texel.a > 0.0) {
    vec3 bump = normalOfTexel(texelOf(maps.y, local.xy, level));
    mat2x3 tangents = mat2x3(safeNormalize(decalFromRelative[0].xyz), -safeNormalize(decalFromRelative[1].xyz));
    tilt = tangents * (bump.xy * (factors.w / max(bump.z, 0.1))) * mat2x3(basisAround(faceNormal));
  }
  float roughness = factors.z;
  if (shaded) {
    applyDecalShader(local, depth, exactLevel, faceNormal, texel, tilt, roughness);
    texel.a *= fade;
  }
  color = vec4(texel.rgb, 1.0) * (texel.a * factors.x);
  detail = vec4(tilt, vec2(roughness, 1.0) * factors.y) * texel.a;
}

void main() {
  float depth = nearest(params.gbuffer.depth, gl_FragCoord.xy * params.view.uvPerPixel).x;
  vec3 local = vec4(positionAt(params.view, gl_FragCoord.xy, min(depth, 1e18)), 1.0) * decalFromRelative;
  vec2 aside = abs(2.0 * local.xy - 1.0) * toFloat(texturesLayersIsBox.z);
  color = detail = vec4(0.0);
  // A branch, since an early discard need not end the work.
  if (depth < SKY_DEPTH && max(max(aside.x, aside.y), abs(local.z)) < 1.0 && has(layersHere(), texturesLayersIsBox.y))
    mark(local, depth);
  if (color == vec4(0.0) && detail == vec4(0.0)) discard;
}
