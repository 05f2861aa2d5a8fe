#ifndef KERARE_STAGES_PARTICLES_MESH_DEPTH_GLSL
#define KERARE_STAGES_PARTICLES_MESH_DEPTH_GLSL

// A reversed depth with no far plane, in perspective or not: particles may lie beyond every surface.
float meshParticleDepth(float depth, float unit) { return unit / (unit + depth); }

#endif
