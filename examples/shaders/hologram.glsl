// A figure of light, with lines that run through it. Its material needs the alpha mode "blend".
#pragma kerare 1

uniform vec3 glow = vec3(0.2, 1.2, 2.0);  // cd/m²
uniform vec3 lines = vec3(0, 24, 0);      // for each metre along the world's axes
uniform float speed = 2.0;                // lines a second
uniform float faint = 0.15;               // the opacity between the lines,
uniform float strong = 0.5;               // and on them

void surface(Point point, inout Surface surface) {
  bool onLine = fract(dot(point.position, lines) - speed * point.time) < 0.5;
  float rim = pow(1.0 - clamp(dot(surface.normal, point.toEye), 0.0, 1.0), 3.0);
  surface.opacity = mix(onLine ? strong : faint, 1.0, rim);
  surface.emission = glow * (0.5 + 0.5 * luminance(surface.color));
}

// It takes no light.
vec3 shade(Point point, Surface surface, Light light) { return surface.emission; }
