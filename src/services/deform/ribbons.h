#ifndef KERARE_SERVICES_DEFORM_RIBBONS_H
#define KERARE_SERVICES_DEFORM_RIBBONS_H

#include "world/strands.h"

SHARED_BEGIN

// A ribbon has two vertices at each of its rungs, which lie at some of its strand's points.
const uint MOST_RUNGS = 8;

SHARED_FUNCTION uint rungsOf(uint pointsInAStrand) {
  return pointsInAStrand < MOST_RUNGS ? pointsInAStrand : MOST_RUNGS;
}
SHARED_FUNCTION uint pointOfRung(uint rung, uint pointsInAStrand) {
  return rung * (pointsInAStrand - 1u) / (rungsOf(pointsInAStrand) - 1u);
}

struct BendRibbonsParams {
  GpuGroom groom;
  GpuVertices rest, vertices;
  uint count, pointsInAStrand;
};

SHARED_END

#endif
