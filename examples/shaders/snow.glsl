// A texture thrown along the world's three axes, so that it needs no coordinates, and snow on all that faces up.
#pragma kerare 1

uniform ColorTexture rock;
uniform float size = 1.0;   // metres across one tile of it
uniform float cover = 0.4;  // from bare to buried
uniform vec3 snow = vec3(0.85, 0.87, 0.9);

vec3 triplanar(Point point) {
  vec3 place = point.position / size;
  float width = point.footprint / size;
  vec3 weights = pow(abs(point.normal), vec3(4.0));
  vec3 sum = weights.x * textureAt(rock, place.zy, width).rgb + weights.y * textureAt(rock, place.xz, width).rgb +
             weights.z * textureAt(rock, place.xy, width).rgb;
  return sum / (weights.x + weights.y + weights.z);
}

void surface(Point point, inout Surface surface) {
  float ragged = 0.3 * noise(12.0 * point.position) - 0.15;
  float lying = smoothstep(0.0, 0.08, surface.normal.y + ragged - mix(1.2, -1.3, cover));
  surface.color = mix(surface.color * triplanar(point), snow, lying);
  surface.normal = mix(surface.normal, point.normal, lying);
  surface.roughness = mix(surface.roughness, 0.9, lying);
  surface.metallic *= 1.0 - lying;
}
