// Starting exact paths at the camera, and reading what they have found.
#ifndef KERARE_SERVICES_PATHS_CAMERA_PATHS_GLSL
#define KERARE_SERVICES_PATHS_CAMERA_PATHS_GLSL

#include "frame/camera/view.h"
#include "services/paths/path_access.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/packing.glsl"

// `from` and `to` are relative to the eye, which is among the rays. `sequence` is a seed and a place in its numbers.
void startAtCamera(GpuPathStarts starts, uint slot, uint owner, uvec2 sequence, GpuView view, vec3 eye, vec2 range,
                   vec3 from, vec3 to, uint state) {
  // Many samples filter a texture, so each needs only a small part of its pixel.
  float width = 0.25 * abs(view.planePerPixel.y);
  Path path = newPath(owner, UNBOUNDED, 1.0, width * (1.0 - view.perspective),
                      min(width * view.perspective, SHARP_CONE_SPREAD));
  path.state = PATH_STRAIGHT | PATH_SHOWS_BACKDROP | state;
  storePath(starts.paths, slot, path);
  vec3 direction = normalize(to - from);
  range /= dot(direction, view.forward);
  storeRay(starts.rays, slot,
           Ray(eye + from + direction * range.x, direction, min(range.y - range.x, UNBOUNDED),
               seedOfRay(pcgHash(sequence.x + pcgHash(sequence.y)), true)));
  storeColor(starts.radiance, owner, vec3(0.0));
  starts.notes.at[owner] = GpuPathNotes(wordPair(uvec2(0u)), wordPair(uvec2(0u)), wordPair(uvec2(0u)));
  storeUvec2(starts.sequences, owner, sequence);
}

struct PathNotes {
  vec3 albedo, normal, through, glow;
  float depth;  // along the ray; 0 if it met nothing
  bool unlit;
};

PathNotes loadNotes(GpuPathNoteList notes, uint owner) {
  uvec2 albedoNormal = words(notes.at[owner].albedoNormal);
  uvec2 depthThrough = words(notes.at[owner].depthThrough);
  float depth = uintBitsToFloat(depthThrough.x);
  return PathNotes(unpackSharedExponent(albedoNormal.x), unpackVertexDirection(albedoNormal.y),
                   unpackSharedExponent(depthThrough.y), unpackSharedExponent(words(notes.at[owner].glowSpare).x),
                   abs(depth), depth < 0.0);
}

// One bad sample would spoil its pixel for good.
vec3 finiteOrBlack(vec3 light) { return dot(light, vec3(1.0)) < 1e30 ? max(light, 0.0) : vec3(0.0); }

#endif
