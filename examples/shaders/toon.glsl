// Light in a few flat bands, with a bright rim.
#pragma kerare 1

uniform int bands = 3;
uniform float fullLight = 3.0;  // the lux of the brightest band
uniform float rim = 0.3;        // how far it reaches in from the outline, as a cosine

const float PI = 3.14159265;

vec3 shade(Point point, Surface surface, Light light) {
  float lux = luminance(light.illuminance);
  float band = min(ceil(lux / fullLight * bands - 0.05), bands) / bands;
  if (band > 0.0 && dot(surface.normal, point.toEye) < rim) band = 1.5;
  vec3 tint = light.illuminance / max(lux, 1e-9);
  return surface.color * tint * (band * fullLight / PI) + light.ambient + surface.emission;
}
