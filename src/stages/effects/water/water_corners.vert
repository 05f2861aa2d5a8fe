#version 460
// A grid over a pool, or rings around the eye out to an ocean's horizon, moved by the waves that it is fine enough for.

#include "shaderlib/math.glsl"
#include "stages/effects/water/waves.glsl"

layout(constant_id = 0) const bool OCEAN = true;
PARAMS(WaterSurfaceParams);
layout(location = 0) out vec3 placeDepth;

void main() {
  const int outerRings = 6;
  int square = gl_VertexIndex / 6;
  int corner = gl_VertexIndex % 6;
  ivec2 point = ivec2(square % params.columns, square / params.columns) + (ivec2(0x34, 0x16) >> corner & 1);
  GpuWater water = params.water;
  vec2 place;
  vec3 displacement;
  if (OCEAN) {
    float angle = params.firstAngleAndStep.x + params.firstAngleAndStep.y * float(point.x % 360);
    float beyond = float(max(point.y - (params.rows - outerRings), 0));
    float radius =
        params.firstRadiusAndStep.x * (exp(params.firstRadiusAndStep.y * float(point.y) + 1.3 * beyond) - 1.0);
    place = vec2(cos(angle), -sin(angle)) * radius;
    displacement = displacementAt(
        water, place,
        cascadeWeights(water, (radius + params.firstRadiusAndStep.x) * params.firstRadiusAndStep.y * 0.6));
  } else {
    vec2 fraction = vec2(point) / vec2(params.columns, params.rows);
    vec2 size = water.high.xz - water.low.xz;
    place = water.low.xz + size * fraction;
    displacement = displacementAt(
        water, place, cascadeWeights(water, max(size.x / float(params.columns), size.y / float(params.rows))));
    // The rim stays against the pool's walls.
    displacement.xz *= saturate(8.0 * min(fraction, 1.0 - fraction));
  }
  vec3 position = vec3(place.x, water.high.y, place.y) + displacement;
  gl_Position = params.clipFromRelative * vec4(position, 1.0);
  placeDepth = vec3(place, dot(position, params.forward));
}
