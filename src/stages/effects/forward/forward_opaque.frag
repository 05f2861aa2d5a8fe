#version 460
// The opaque surfaces whose material does not fit the G-buffer, from the visibility buffer.

#include "frame/bindless.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/forward/forward.glsl"

layout(location = 0) out vec4 color;

void main() {
  uvec2 idAndDepth = idAndDepthAt(params.pixels, FRAGMENT_INDEX(params.resolve.view.size));
  // Added to a picture in which deferred shading has left these pixels black.
  color = vec4(0.0);
  if (idAndDepth.y != 0u && has(fetchWords(params.lighting.gbuffer.surface, FRAGMENT_PIXEL).z, GBUFFER_FORWARD)) {
    color.rgb = shadeTriangle(idAndDepth, gl_FragCoord.xy, true, true, false).color;
  }
}
