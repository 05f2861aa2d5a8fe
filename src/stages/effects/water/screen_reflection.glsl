// What water mirrors of the picture (McGuire and Mara 2014, "Efficient GPU Screen-Space Ray Tracing").
#ifndef KERARE_STAGES_EFFECTS_WATER_SCREEN_REFLECTION_GLSL
#define KERARE_STAGES_EFFECTS_WATER_SCREEN_REFLECTION_GLSL

#include "frame/bindless.glsl"
#include "frame/camera/view.h"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "shaderlib/surface.glsl"

struct ScreenReflection {
  vec3 color;
  float fraction;  // 0 if the ray hit nothing
  float away;
};

ScreenReflection traceReflection(Surface surface, vec3 direction) {
  const int steps = 28;
  GpuView view = params.lighting.view;
  vec3 start = surface.position * axesOf(view);
  vec3 along = direction * axesOf(view);
  vec3 end = start + along * min(200.0 * start.z, 0.9 * start.z / max(-along.z, 1e-6));
  // A place on the screen, and a reversed depth that changes evenly across it.
  bool perspective = view.perspective != 0.0;
  vec3 from = vec3(gl_FragCoord.xy * view.uvPerPixel, perspective ? 1.0 / start.z : start.z);
  vec3 run = vec3(pixelOf(view, end) * view.uvPerPixel, perspective ? 1.0 / end.z : end.z) - from;
  vec2 toEdge = (step(0.0, run.xy) - from.xy) / (run.xy + 1e-12);
  run *= min(min(abs(toEdge.x), abs(toEdge.y)), 1.0);

  float noise = fract(interleavedGradientNoise(gl_FragCoord.xy) + params.noiseOffset);
  vec2 bracket = vec2(0.0, -1.0);  // in front of the picture, and behind it
  float found = 0.0;
  for (int i = 0, halvings = 0; halvings < 4 && (i < steps || bracket.y > 0.0); ++i) {
    float t = (float(i) + 0.5 + 0.5 * noise) / float(steps);
    t = bracket.y > 0.0 ? 0.5 * (bracket.x + bracket.y) : t * (0.4 + 0.6 * t);
    vec3 at = from + run * t;
    float seen = nearest(params.lighting.gbuffer.depth, at.xy).x;
    // What is far nearer than the water cannot be what it mirrors, and may hide what is.
    bool behind = seen < (perspective ? 1.0 / at.z : at.z) && (seen > 0.9 * start.z || along.z < 0.0);
    bracket = behind ? vec2(bracket.x, t) : vec2(t, bracket.y);
    found = behind ? seen : found;
    halvings += bracket.y > 0.0 ? 1 : 0;
  }
  if (bracket.y < 0.0) return ScreenReflection(vec3(0.0), 0.0, 0.0);
  vec3 at = from + run * bracket.y;
  float before = from.z + run.z * bracket.x;
  float gap = (perspective ? 1.0 / before : before) / found;
  vec2 inside = saturate(12.0 * min(at.xy, 1.0 - at.xy) + vec2(0.7, 0.0));
  return ScreenReflection(nearest(params.behind, at.xy).rgb, inside.x * inside.y * saturate(3.0 - 1.5 * gap),
                          distance(viewPositionAt(view, at.xy * vec2(view.size), found), start));
}

#endif
