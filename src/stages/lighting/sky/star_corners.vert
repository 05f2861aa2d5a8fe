#version 460
// Six vertices for each star. Its light is spread over a few pixels, whatever their size (Jensen et al. 2001, "A
// Physically-Based Night Sky Model").

#include "stages/lighting/sky/thin_clouds.glsl"

PARAMS(NightParams);
layout(location = 0) flat out vec2 center;
layout(location = 1) flat out vec3 light;  // the sum over all its pixels

void main() {
  const float halfSide = 2.5;
  GpuStar star = params.stars.at[gl_VertexIndex / 6];
  int corner = gl_VertexIndex % 6 < 3 ? gl_VertexIndex % 6 : gl_VertexIndex % 6 - 2;
  vec3 direction = params.sceneFromCatalogue * star.direction;
  vec3 seen = direction * axesOf(params.view);
  center = vec2(0.0);
  light = vec3(0.0);
  gl_Position = vec4(2.0, 2.0, 0.0, 1.0);
  bool behindMoon = distance(direction, params.atmosphere.toMoon) < params.moonRadius;
  if (seen.z < 0.01 || direction.y < -0.02 || behindMoon) return;

  center = pixelOf(params.view, seen);
  float solidAngle = abs(params.view.planePerPixel.x * params.view.planePerPixel.y) * seen.z * seen.z * seen.z;
  light = star.lux * params.starScale / solidAngle *
          sunlightAt(params.atmosphere, PLANET_RADIUS + SKY_ALTITUDE, direction.y);
  if (params.clouds > 0.0)
    light *= sheetTransmittance(sheetThickness(params.clouds, direction.xz * distanceToSheet(direction), 0.01, 5));
  vec2 pixel = center + (vec2(corner & 1, corner >> 1) * 2.0 - 1.0) * halfSide;
  gl_Position = vec4(2.0 * pixel * params.view.uvPerPixel - 1.0, 0.0, 1.0);
}
