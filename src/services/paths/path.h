#ifndef KERARE_SERVICES_PATHS_PATH_H
#define KERARE_SERVICES_PATHS_PATH_H

#include "services/rays/rays.h"

SHARED_BEGIN

// What a path carries along with its ray.
struct GpuPath {
  FloatPair redGreen;  // of its throughput
  WordPair blueOwner;  // the path that it began as; NO_HIT once it has ended
  FloatPair pdfImportance;
  FloatPair coneWidthSpread;
};
POINTER(GpuPaths, GpuPath)

struct GpuColor {
  FloatPair redGreen, blueSpare;
};
POINTER(GpuColors, GpuColor)

SHARED_END

#endif
