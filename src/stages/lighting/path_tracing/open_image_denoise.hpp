// Intel's Open Image Denoise 2, which is loaded when it is first asked for, so that nothing needs it to build or run.
#pragma once

#include <vector>

#include "core/bytes.hpp"
#include "core/math.hpp"

namespace kerare {

/// It is looked for where KERARE_OIDN says, or else in conda's active environment and then where the system looks.
bool hasOpenImageDenoise();

/// Each has four channels, of which the last is ignored. The albedo is of half floats.
struct NoisyPicture {
  uvec2 size;
  ByteSpan light, albedo, normals;
};

/// It is an `Error` if the library is not there.
std::vector<vec4> denoiseWithOpenImageDenoise(const NoisyPicture& noisy);

}  // namespace kerare
