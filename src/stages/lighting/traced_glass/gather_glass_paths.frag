#version 460
// The mean of what each pixel's paths saw beyond the glass's first face.

#include "services/paths/camera_paths.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/traced_glass/params.h"

PARAMS(TracedGlassParams);
layout(location = 0) out vec4 light;    // with an alpha of 1 where it was traced
layout(location = 1) out vec4 through;  // how much of the backdrop shows

void main() {
  uvec2 pixel = min(uvec2(FRAGMENT_PIXEL), uvec2(params.view.size.x, params.firstRow + params.rows) - 1u);
  uint first = ((max(pixel.y, params.firstRow) - params.firstRow) * params.view.size.x + pixel.x) * params.paths;
  light = through = vec4(0.0);
  if (loadUvec2(params.starts.sequences, first).y == NO_HIT) return;
  for (uint owner = first; owner < first + params.paths; ++owner) {
    light +=
        vec4(min(finiteOrBlack(loadColor(params.starts.radiance, owner)) * params.preExposure, params.brightest), 1.0);
    through.rgb += loadNotes(params.starts.notes, owner).through;
  }
  through *= params.backdrop / light.a;
  light /= light.a;
}
