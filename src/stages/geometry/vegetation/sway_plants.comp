#version 460
// Bends the vertices that all the near plants of one variant share.

#include "stages/geometry/vegetation/bending.glsl"

layout(constant_id = 0) const bool FIRST_TIME = true;

void main() {
  GpuPlantJob job = params.jobs.at[gl_WorkGroupID.y];
  uint index = gl_GlobalInvocationID.x;
  if (index >= job.vertexCount) return;
  uint variant = job.plantCountOrVariant;
  // The wind as those plants feel it, turned as they are.
  vec2 turn = vec2(cos(variantAngle(variant)), sin(variantAngle(variant)));
  mat2 lean = leanOf(params.wind * mat2(turn, -turn.y, turn.x), float(variant) * vec4(0.07, 0.38, 0.62, 0.45));

  vec2 zFlutter = floats(job.source.at[index].zFlutter);
  uint normal = words(job.source.at[index].nextZNormal).y;
  vec3 rest = vec3(floats(job.source.at[index].xy), zFlutter.x) / params.height;
  vec3 flutter = fromOctahedron(unpackSnorm2x16(normal)) * zFlutter.y;
  storePosition(job.vertices, index, bent(rest, flutter, lean[0], params.times.x) * params.height, normal);
  storePosition(job.previous, index, bent(rest, flutter, lean[1], params.times.y) * params.height, normal);
  if (!FIRST_TIME) return;
  uvec2 tangentColor = words(job.source.at[index].tangentColor);
  job.vertices.at[index].uv = job.source.at[index].uv;
  job.vertices.at[index].tangentColor = wordPair(uvec2(tangentColor.x, tinted(tangentColor.y, variant)));
}
