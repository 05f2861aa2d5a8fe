// Calls every function of a material's shader, so that the compiler finds its mistakes before any frame needs it.

#include "frame/shader_calls.glsl"

PARAMS(GpuShaderScene);

void main() {
  UserPoint point;
  UserSurface surface;
  UserVertex vertex;
  UserLight light;
  runSurfaceShader(0u, WordPairs(params.values), point, surface);
  runVertexShader(0u, WordPairs(params.values), point, vertex);
  runShadeShader(0u, WordPairs(params.values), point, surface, light);
}
