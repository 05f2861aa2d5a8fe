#include "io/radiance_reader.hpp"
#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kerare;
  return fuzz::attempt([&] {
    const Panorama panorama = decodeRadiance({data, size});
    fuzz::require(panorama.rgb.size() == std::size_t{3} * panorama.width * panorama.height);
  });
}
