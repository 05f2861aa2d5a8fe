#include "io/height_map_reader.hpp"

#include <cmath>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "io/exr.hpp"
#include "io/png_reader.hpp"

namespace kerare {
namespace {

HeightMap heightMapOfSize(unsigned width, unsigned height) {
  if (std::min(width, height) < 2 || std::max(width, height) > limits::heightMapSide)
    failInput("a height map of {}x{} is outside the limits, 2 to {} a side", width, height, limits::heightMapSide);
  return {width, height, std::vector<float>(std::size_t{width} * height)};
}

HeightMap decodePngHeights(ByteSpan bytes) {
  const uvec2 size = pngSize(bytes);
  HeightMap map = heightMapOfSize(size.x, size.y);
  const std::vector<std::uint16_t> rgba = decodePngIn16Bits(bytes);
  for (std::size_t i = 0; i < map.values.size(); ++i) map.values[i] = static_cast<float>(rgba[4 * i]) / 65535;
  return map;
}

}  // namespace

HeightMap decodeHeightMap(ByteSpan bytes) {
  if (isPng(bytes)) return decodePngHeights(bytes);
  if (!isExr(bytes)) failInput("not a PNG or OpenEXR height map");
  const Panorama texels = decodeExr(bytes);
  HeightMap map = heightMapOfSize(texels.width, texels.height);
  for (std::size_t i = 0; i < map.values.size(); ++i) {
    map.values[i] = texels.rgb[3 * i];
    if (!std::isfinite(map.values[i]))
      failInput("column {}, row {}: the height is not finite", i % map.width, i / map.width);
  }
  return map;
}

}  // namespace kerare
