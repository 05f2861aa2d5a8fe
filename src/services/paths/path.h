#ifndef KERARE_SERVICES_PATHS_PATH_H
#define KERARE_SERVICES_PATHS_PATH_H

#include "services/rays/rays.h"

SHARED_BEGIN

const uint PATH_STRAIGHT = 1u << 0;        // it comes from the camera, and has not turned
const uint PATH_SHOWS_BACKDROP = 1u << 1;  // it comes from the camera, and has only gone through things
const uint PATH_SEEKS_GUIDE = 1u << 2;     // it has met no surface yet that a denoiser could go by
const uint PATH_DISPERSED = 1u << 3;       // it stands for one wavelength
const uint PATH_SEEKS_GLASS = 1u << 4;     // all counts for nothing until it has entered solid glass
const uint PATH_TURNED_ONCE = 1u << 5;
const uint PATH_TURNED_TWICE = 1u << 6;
const uint PATH_MEDIUM_SHIFT = 8;  // the rest is the material that it is within, plus one

// What a path carries along with its ray.
struct GpuPath {
  FloatPair redGreen;  // of its throughput
  WordPair blueOwner;  // the path that it began as; NO_HIT once it has ended
  FloatPair pdfImportance;
  FloatPair coneWidthSpread;
  WordPair stateStretch;
};
POINTER(GpuPaths, GpuPath)

struct GpuColor {
  FloatPair redGreen, blueSpare;
};
POINTER(GpuColors, GpuColor)

// What a path from the camera tells beside its light. The colours have a shared exponent.
struct GpuPathNotes {
  WordPair albedoNormal;
  WordPair depthThrough;  // a float, which is negative if the surface is unlit; how much of the backdrop shows
  WordPair glowSpare;     // the part of its light that what it saw first gives off, as a multiple of white
};
POINTER(GpuPathNoteList, GpuPathNotes)

// The paths that are alive, in a list without gaps.
struct GpuPathCount {
  uvec3 groups;  // of a dispatch over them
  uint count;
  uint survivors, padding;  // those that have been listed for the next bounce
};
POINTER(GpuPathCounts, GpuPathCount)

// What the caller of an exact tracer fills.
struct GpuPathStarts {
  GpuRays rays;
  GpuPaths paths;
  GpuPathCounts counts;
  GpuColors radiance;  // this and the rest are by owner
  GpuPathNoteList notes;
  WordPairs sequences;
};

SHARED_END

#endif
