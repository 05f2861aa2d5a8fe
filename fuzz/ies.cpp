#include <cmath>

#include "io/ies_reader.hpp"
#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kerare;
  return fuzz::attempt([&] {
    const LightProfile profile = decodeIes({data, size});
    fuzz::require(profile.width > 0 && profile.candela.size() == std::size_t{profile.width} * profile.height);
    for (const float candela : profile.candela) fuzz::require(candela >= 0 && std::isfinite(candela));
  });
}
