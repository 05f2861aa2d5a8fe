// A pass that draws a line around the objects whose last value is above 0. It belongs after the opaque surfaces, where
// anti-aliasing has yet to come.
#pragma kerare 1

uniform vec3 ink = vec3(4.0, 2.0, 0.0);  // cd/m²
uniform float width = 2.0;               // pixels

bool isMarked(vec2 uv) { return valuesAt(uv).w > 0.0; }

void pixel(Pixel pixel, inout vec4 color) {
  if (isMarked(pixel.uv)) return;
  for (int y = -1; y <= 1; ++y) {
    for (int x = -1; x <= 1; ++x) {
      if (isMarked(pixel.uv + vec2(x, y) * width / pixel.size)) color = vec4(ink, 1.0);
    }
  }
}
