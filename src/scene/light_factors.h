// The numbers of a light that shaders read as they are. Each is a row of the light's table of fields, a member of
// GpuLight and GpuSun with the same name, and the copy from the one to the others. GLSL includes this too.
#ifndef KERARE_SCENE_LIGHT_FACTORS_H
#define KERARE_SCENE_LIGHT_FACTORS_H

// clang-format off
#define LIGHT_FACTORS(ROW) \
  ROW(radius, "radius", ranges::finiteAmount, "m", \
      "Of a capsule, or of the bulb of a point or a spot, which softens its shadows.", {})
// clang-format on

#endif
