#ifndef KERARE_STAGES_PARTICLES_FLIPBOOK_GLSL
#define KERARE_STAGES_PARTICLES_FLIPBOOK_GLSL

// Frames run along the rows of a grid, from the top left.
vec2 inFlipbook(vec2 uv, float frame, vec2 grid) {
  float row = floor((frame + 0.5) / grid.x);
  return (uv + vec2(frame - row * grid.x, row < grid.y ? row : 0.0)) / grid;
}

#endif
