#pragma once

#include "core/bytes.hpp"
#include "inspection/views.hpp"

namespace kerare {

struct TexelKind {
  enum class Number { Fraction, Float, Word };

  uint channels = 1;
  Number number = Number::Fraction;
};

TexelKind kindOf(gpu::Format format);

/// One number of a texel, as a shader would read it. The source must lie within the texel.
double readTexel(ByteSpan texel, gpu::Format format, const TexelSource& source);

}  // namespace kerare
