#ifndef KERARE_STAGES_SHADER_PASSES_PARAMS_H
#define KERARE_STAGES_SHADER_PASSES_PARAMS_H

#include "frame/camera/reprojection.h"
#include "frame/surfaces/visibility.h"

SHARED_BEGIN

const uint PASS_GROUP_SIDE = 8;

// Which of a pass's inputs there are.
const uint PASS_COLOR = 1u;
const uint PASS_MOTION = 2u;
const uint PASS_HISTORY = 4u;

struct ShaderPassParams {
  GpuTriangles triangles;
  WordPairs pixels;
  Words shaderScene;
  WordPairs values;
  Words words, previousWords;
  GpuView view;
  GpuReprojection reprojection;
  vec3 eye;
  uvec2 size;  // of its target, or in threads
  ImageId color, depth, surface, motion, history;
  uint inputs;
  uint wordCount, previousWordCount;
  float colorUnit;  // what a stored colour of 1 stands for
  float emissionUnit;
  uint shader;
  uint frame;
  uint padding;
};

SHARED_END

#endif
