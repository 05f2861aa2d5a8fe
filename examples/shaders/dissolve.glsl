// Burns a surface away, with a glowing edge. Its material needs the alpha mode "mask".
#pragma kerare 1

uniform float amount = 0.0;  // from whole to gone; an object's first value is added to it
uniform float scale = 6.0;   // holes for each unit of the mesh
uniform float edge = 0.06;
uniform vec3 glow = vec3(8.0, 2.0, 0.3);  // cd/m²

void surface(Point point, inout Surface surface) {
  vec3 place = point.local * scale;
  float strength = 0.75 * noise(place) + 0.25 * noise(3.0 * place);
  float left = strength - mix(-edge, 1.0, amount + point.values.x);
  if (left <= 0.0) surface.opacity = 0.0;
  float heat = 1.0 - clamp(left / max(edge, 1e-6), 0.0, 1.0);
  surface.color *= 1.0 - heat;
  surface.emission += glow * heat * heat;
}
