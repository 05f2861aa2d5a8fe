#include "io/bitmap_reader.hpp"
#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kerare;
  return fuzz::attempt([&] {
    const uvec2 promised = bitmapSize({data, size});
    // A few bytes of runs can rightly fill a gigabyte, which would only slow the search.
    if (promised.x * promised.y > 1U << 20U) return;
    const Bitmap bitmap = decodeBitmap({data, size});
    fuzz::require(uvec2(bitmap.width, bitmap.height) == promised);
    fuzz::require(bitmap.rgba.size() == std::size_t{4} * bitmap.width * bitmap.height);
  });
}
