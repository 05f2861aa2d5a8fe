// How much of a light reaches a point. Included by lighting.glsl.
#ifndef KERARE_SHADOWS_GLSL
#define KERARE_SHADOWS_GLSL

// A point in a shadow map.
struct ShadowPoint {
  uint map;
  vec2 texel;
  float depth;
  vec2 slope;  // of the receiver's plane: depth for each texel
  // A blocker at depth b throws a penumbra of this many texels times (b - depth).
  float penumbra;
};

float compareDepth(GpuShadowAtlas atlas, vec2 texel, float depth) {
  return textureLod(sampler2DShadow(images[atlas.depth], shadowSamplers[SAMPLER_COMPARE]),
                    vec3(texel * atlas.uvPerTexel, depth), 0.0);
}

// A tent over 3x3 texels from four bilinear comparisons (Castaño 2013, "Shadow Mapping Summary").
float filterShadow(GpuShadowAtlas atlas, ShadowPoint point) {
  vec2 center = floor(point.texel) + 0.5;
  vec2 f = point.texel - center + 0.5;
  vec2 before = 0.5 * (1.0 - f) * (1.0 - f);
  vec2 after = 0.5 * f * f;
  vec2 lowWeight = 0.5 + 0.5 * (before - after);
  vec2 low = center - before / lowWeight;
  vec2 high = center + after / (1.0 - lowWeight);
  return mix(
      mix(compareDepth(atlas, high, point.depth), compareDepth(atlas, vec2(low.x, high.y), point.depth), lowWeight.x),
      mix(compareDepth(atlas, vec2(high.x, low.y), point.depth), compareDepth(atlas, low, point.depth), lowWeight.x),
      lowWeight.y);
}

vec2 onGoldenSpiral(int index, int count, vec2 noise) {
  float angle = 2.39996323 * float(index) + 2.0 * PI * noise.x;
  return vec2(cos(angle), sin(angle)) * sqrt((float(index) + noise.y) / float(count));
}

// Fernando 2005, "Percentage-Closer Soft Shadows".
float softenShadow(GpuShadowAtlas atlas, ShadowPoint point, float nearestBlocker) {
  const int searches = 16;
  const int samples = 16;
  GpuShadowMaps maps = params.lighting.lights.shadowMaps;
  vec2 center = floats(maps.at[point.map].center);
  float halfSize = floats(maps.at[point.map].scaleHalfSize).y - 1.0;
  vec2 noise = blueNoise(params.lighting.noise, ivec2(gl_FragCoord.xy));
  // Normals are stored coarsely, so the receiver's plane is known less well the farther from the point.
  float doubt = 0.03 * length(point.slope);

  float widest = clamp(point.penumbra * (nearestBlocker - point.depth), 2.0, halfSize / 6.0);
  vec2 blockers = vec2(0.0);
  for (int i = 0; i < searches; ++i) {
    vec2 offset = onGoldenSpiral(i, searches, noise);
    offset = clamp(point.texel + offset * length(offset) * widest, center - halfSize, center + halfSize) - point.texel;
    float found = fetch(atlas.depth, ivec2(point.texel + offset)).x;
    if (found > point.depth + dot(offset, point.slope) + doubt * length(offset)) blockers += vec2(found, 1.0);
  }
  float radius = min(point.penumbra * (blockers.x / max(blockers.y, 1.0) - point.depth), widest);
  if (radius < 1.0) return filterShadow(atlas, point);

  float lit = 0.0;
  for (int i = 0; i < samples; ++i) {
    vec2 offset =
        clamp(point.texel + onGoldenSpiral(i, samples, noise) * radius, center - halfSize, center + halfSize) -
        point.texel;
    lit += compareDepth(atlas, point.texel + offset, point.depth + dot(offset, point.slope) + doubt * length(offset));
  }
  return lit / float(samples);
}

// The point to look up: off the surface by as much as the filter's width and two levels of detail can be in error
// (Holbert 2011, "Saying Goodbye to Shadow Acne").
vec3 offSurface(Surface surface, vec3 toLight, float texelSize) {
  float cosine = dot(surface.faceNormal, toLight);
  float pixelSize = params.lighting.view.planePerPixel.x * spreadAt(params.lighting.view, surface.depth);
  float height = texelSize * (0.35 + 1.5 * sqrt(saturate(1.0 - cosine * cosine))) + 0.1 * pixelSize;
  // Light that shines through a surface is looked up on its own side.
  return surface.position + surface.faceNormal * (dot(surface.normal, toLight) < 0.0 ? -height : height);
}

float cascadeShadow(Surface surface, GpuSun sun, uint map) {
  GpuShadowMaps maps = params.lighting.lights.shadowMaps;
  float scale = floats(maps.at[map].scaleHalfSize).x;
  vec2 depthScaleOffset = floats(maps.at[map].depthScaleOffset);
  mat3 axes = mat3(sun.right, -sun.up, sun.back);
  vec3 local = offSurface(surface, sun.back, 1.0 / scale) * axes;
  vec3 normal = surface.faceNormal * axes;
  ShadowPoint point = ShadowPoint(
      map, local.xy * scale + floats(maps.at[map].offset), local.z * depthScaleOffset.x + depthScaleOffset.y,
      -normal.xy * (depthScaleOffset.x / (scale * max(normal.z, 0.1))), sun.tanRadius * scale / depthScaleOffset.x);
  if (uses(LIGHTING_SOFT_SHADOWS)) return softenShadow(params.lighting.lights.sunAtlas, point, 1.0);
  return filterShadow(params.lighting.lights.sunAtlas, point);
}

float sunShadow(Surface surface, GpuSun sun) {
  // The next cascade takes over through the last tenth of this one's reach.
  const float blendStart = 0.81;
  float squared = dot(surface.position, surface.position);
  vec4 passed = step(sun.cascadeEnds[0], vec4(squared)) + step(sun.cascadeEnds[1], vec4(squared));
  uint cascade = uint(int(dot(passed, vec4(1.0))));
  if (cascade >= sun.cascades) return 1.0;
  vec4 ends = min(mix(sun.cascadeEnds[0], vec4(1e37), lessThanEqual(sun.cascadeEnds[0], vec4(squared))),
                  mix(sun.cascadeEnds[1], vec4(1e37), lessThanEqual(sun.cascadeEnds[1], vec4(squared))));
  float next = (squared / min(minOf(ends.xyz), ends.w) - blendStart) / (1.0 - blendStart);
  float lit = cascadeShadow(surface, sun, sun.firstShadowMap + cascade);
  if (next > 0.0 && cascade + 1u < sun.cascades)
    lit = mix(lit, cascadeShadow(surface, sun, sun.firstShadowMap + cascade + 1u), next);
  return lit;
}

// The face of a cube map that looks along an axis has the next axis to its right, and the one after that up.
mat3 cubeFaceAxes(vec3 direction, out uint face) {
  vec3 size = abs(direction);
  uint axis = size.x >= max(size.y, size.z) ? 0u : (size.y >= size.z ? 1u : 2u);
  vec3 forward = vec3(equal(uvec3(0, 1, 2), uvec3(axis)));
  bool negative = dot(forward, direction) < 0.0;
  face = 2u * axis + (negative ? 1u : 0u);
  return mat3(forward.zxy, -forward.yzx, negative ? -forward : forward);
}

float localShadow(Surface surface, uint index, uint flags, vec3 position, vec3 toLight) {
  GpuLightList lights = params.lighting.lights.list;
  GpuShadowMaps maps = params.lighting.lights.shadowMaps;
  uint map = lights.at[index].firstShadowMap;
  float scale = floats(maps.at[map].scaleHalfSize).x;
  vec3 from = surface.position - position;
  bool cube = has(flags, LIGHT_SHADOW_CUBE);
  from = offSurface(surface, toLight, (cube ? maxOf(abs(from)) : length(from)) / scale) - position;
  mat3 axes;
  if (cube) {
    uint face;
    axes = cubeFaceAxes(from, face);
    map += face;
  } else {
    vec3 right = lights.at[index].right;
    vec3 back = lights.at[index].back;
    axes = mat3(right, cross(right, back), -back);
  }
  vec3 local = from * axes;
  vec3 normal = surface.faceNormal * axes;
  float inverse = 1.0 / max(local.z, 1e-20);
  vec2 depthScaleOffset = floats(maps.at[map].depthScaleOffset);
  float plane = min(dot(normal, local), -0.1 * local.z);
  ShadowPoint point = ShadowPoint(map, local.xy * (inverse * scale) + floats(maps.at[map].offset),
                                  inverse * depthScaleOffset.x + depthScaleOffset.y,
                                  normal.xy * (depthScaleOffset.x / (scale * plane)), 0.0);
  if (!uses(LIGHTING_SOFT_SHADOWS)) return filterShadow(params.lighting.lights.localAtlas, point);
  point.penumbra = lights.at[index].radius * scale / depthScaleOffset.x;
  return softenShadow(params.lighting.lights.localAtlas, point,
                      4.0 * inverse * depthScaleOffset.x + depthScaleOffset.y);
}

// A short march through the depth buffer finds the small blockers that a map's texels and its bias miss.
float contactShadow(Surface surface, vec3 toLight, float distanceToLight) {
  const int steps = 12;
  GpuView view = params.lighting.view;
  float pixelSize = view.planePerPixel.x * spreadAt(view, surface.depth);
  float reach = min(params.lighting.lights.contactLength * pixelSize, 0.5 * distanceToLight);
  vec3 start = (surface.position + surface.faceNormal * (1.5 * pixelSize)) * axesOf(view);
  vec3 ray = toLight * axesOf(view) * reach;
  float noise = blueNoise(params.lighting.noise, ivec2(gl_FragCoord.xy)).x;
  for (int i = 0; i < steps; ++i) {
    float along = (float(i) + noise) / float(steps);
    vec3 point = start + ray * along;
    float behind = point.z - nearest(params.lighting.gbuffer.depth, pixelOf(view, point) * view.uvPerPixel).x;
    if (behind > 0.0 && behind < 0.35 * reach) return square(along * along);
  }
  return 1.0;
}

#endif
