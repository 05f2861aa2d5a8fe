#version 460
// In the camera's space: from near on the left, through the cube, to far on the right.

layout(push_constant) uniform Camera { mat4 clipFromView; };

const vec3 CORNERS[3] = {vec3(-2, 0.7, -3), vec3(-2, -0.7, -3), vec3(8, 0, -13)};

void main() { gl_Position = clipFromView * vec4(CORNERS[gl_VertexIndex], 1.0); }
