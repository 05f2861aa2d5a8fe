#pragma once

#include <memory>
#include <vector>

#include "core/math.hpp"
#include "platform/files.hpp"

namespace kerare {

/// A colour look-up table: a curve for each channel, a cube, or the one and then the other.
struct CubeLut {
  struct Part {
    uint size = 0;              ///< entries along an axis: at least 2, or 0 if the part is absent
    vec3 low{0}, high{1};       ///< the inputs of the first and the last
    std::vector<vec3> entries;  ///< in a cube, red changes fastest
  };

  Part curves, cube;
};

/// Reads the .cube format of Adobe and IRIDAS, and DaVinci Resolve's variant of it. Errors give the line.
CubeLut decodeCubeLut(ByteSpan bytes);

std::shared_ptr<const CubeLut> loadCubeLut(const std::filesystem::path& path);

}  // namespace kerare
