#ifndef KERARE_STAGES_GBUFFER_PARAMS_H
#define KERARE_STAGES_GBUFFER_PARAMS_H

#include "frame/surfaces/coarse_samples.h"
#include "frame/surfaces/resolve.h"
#include "services/tiles/tiles.h"

SHARED_BEGIN

struct FillGBufferParams {
  GpuTiles tiles;
  GpuResolve resolve;
  GpuCoarseSamples samples;
  WordPairs pixels;
  GpuLayers layers;
  float emissionScale;
  uint shader;  // if pixels are binned: the number of the one whose pixels these are
};

struct BinPixelsParams {
  GpuTriangles triangles;
  GpuCoarseSamples samples;
  WordPairs pixels;
  GpuLayers layers;
  Words shaders;  // the number of each bin's
  Words lists;    // one of tiles for each bin
  uvec2 size;
  uint binCount, wordsInAList;
};

SHARED_END

#endif
