// Coarse shading's samples, each of which stands for one to four pixels of a quad. In a packed image, the samples of a
// block of pixels fill that same block from its top, two rows at a time, and leave the rest of it unused.
#ifndef KERARE_FRAME_SURFACES_COARSE_SAMPLES_H
#define KERARE_FRAME_SURFACES_COARSE_SAMPLES_H

#include "gpu/shared.h"

SHARED_BEGIN

const int COARSE_BLOCK_BITS = 6;
const int COARSE_BLOCK = 1 << COARSE_BLOCK_BITS;
// Words between the counts of two blocks, so that no two share a cache line.
const int COARSE_COUNT_STRIDE = 16;

struct GpuCoarseSamples {
  Words counts;
  // For each block, room for a sample in each pixel: its place in half pixels (16, 16), and its depth in clip space.
  WordPairs list;
  // For each quad: its first sample's number in the block, and above that, which one each pixel takes (2 bits each).
  ImageId quads;
  int blocksAcross;
  ivec2 size;
  vec2 uvPerQuad;
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"

struct CoarseSample {
  vec2 position;
  vec2 extent;  // 1 or 2 pixels
  ivec2 pixel;  // one of those that it stands for
  uint clipDepth;
};

int blockOf(GpuCoarseSamples samples, ivec2 pixel) {
  return (pixel.y >> COARSE_BLOCK_BITS) * samples.blocksAcross + (pixel.x >> COARSE_BLOCK_BITS);
}

ivec2 blockSize(GpuCoarseSamples samples, ivec2 pixel) {
  return min(samples.size - (pixel & -COARSE_BLOCK), COARSE_BLOCK);
}

// Among the samples of its block, for a texel of a packed image.
int numberOf(GpuCoarseSamples samples, ivec2 texel) {
  ivec2 inBlock = texel & (COARSE_BLOCK - 1);
  ivec2 size = blockSize(samples, texel);
  int row = inBlock.y & ~1;
  return row * size.x + (row + 1 == size.y ? inBlock.x : 2 * inBlock.x + (inBlock.y & 1));
}

bool holdsSample(GpuCoarseSamples samples, ivec2 texel) {
  texel = min(texel, samples.size - 1);
  return numberOf(samples, texel) < int(samples.counts.at[blockOf(samples, texel) * COARSE_COUNT_STRIDE]);
}

CoarseSample sampleIn(GpuCoarseSamples samples, ivec2 texel) {
  texel = min(texel, samples.size - 1);
  uvec2 words =
      loadUvec2(samples.list, uint((blockOf(samples, texel) << 2 * COARSE_BLOCK_BITS) + numberOf(samples, texel)));
  ivec2 halves = ivec2(words.x & 0xffffu, words.x >> 16);
  return CoarseSample(0.5 * vec2(halves + 1), vec2(1 + (halves & 1)), halves >> 1, words.y);
}

// The texel of a packed image that holds this pixel's sample.
ivec2 packedTexelOf(GpuCoarseSamples samples, ivec2 pixel) {
  uint quad = nearestWords(samples.quads, (vec2(pixel >> 1) + 0.5) * samples.uvPerQuad).x;
  uint choices = quad >> 2 * COARSE_BLOCK_BITS;
  choices = (pixel.y & 1) == 0 ? choices : choices >> 4;
  choices = (pixel.x & 1) == 0 ? choices : choices >> 2;
  int number = int((quad & uint(COARSE_BLOCK * COARSE_BLOCK - 1)) + (choices & 3u));
  ivec2 size = blockSize(samples, pixel);
  int row = 2 * divide(ivec2(number), ivec2(2 * size.x)).x;
  int rest = number - row * size.x;
  return (pixel & -COARSE_BLOCK) + (row + 1 == size.y ? ivec2(rest, row) : ivec2(rest >> 1, row + (rest & 1)));
}

#endif
#endif
