// Drawing a direction of a panorama by its light. A texel is drawn, and then a point of the tent that filtering spreads
// it over, so the density follows what is read, and even a sun of one texel leaves no noise.
// The table holds the CDF of the rows, then that of each row, and then each texel's chance times their count.
#ifndef KERARE_SERVICES_PATHS_FINE_SKY_GLSL
#define KERARE_SERVICES_PATHS_FINE_SKY_GLSL

#include "services/paths/cdf.glsl"
#include "shaderlib/lavapipe.glsl"

vec2 sampleFineSky(Floats table, uvec2 size, vec2 random) {
  vec2 rows = vec2(0.0, 1.0);
  vec2 columns = rows;
  uint row = sampleCdf(table, 0u, 1u, size.y, random.x, rows);
  uint column = sampleCdf(table, size.y + 1u + row * (size.x + 1u), 1u, size.x, random.y, columns);
  vec2 within = 2.0 * vec2(shareOfSpan(random.y, columns), shareOfSpan(random.x, rows)) - 1.0;
  vec2 uv = (toFloat(uvec2(column, row)) + 0.5 + sign(within) * (1.0 - sqrt(1.0 - abs(within)))) / toFloat(size);
  return vec2(fract(uv.x), 1.0 - abs(1.0 - abs(uv.y)));
}

// Over directions. `sine` is that of the angle from the pole.
float fineSkyPdf(Floats table, uvec2 size, vec2 uv, float sine) {
  vec2 place = uv * toFloat(size) - 0.5;
  ivec2 low = floorToInt(place);
  ivec2 last = ivec2(size) - 1;
  uvec2 columns = uvec2(low.x < 0 ? last.x : min(low.x, last.x), low.x >= last.x ? 0 : low.x + 1);
  uvec2 rows = size.y + 1u + size.y * (size.x + 1u) + uvec2(clamp(low.y + ivec2(0, 1), 0, last.y)) * size.x;
  vec2 across = mix(vec2(table.at[rows.x + columns.x], table.at[rows.y + columns.x]),
                    vec2(table.at[rows.x + columns.y], table.at[rows.y + columns.y]), fract(place.x));
  return mix(across.x, across.y, fract(place.y)) / (2.0 * PI * PI * max(sine, 1e-5));
}

#endif
