#include "meshes.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kerare;
  return fuzz::attempt([&] { fuzz::requireSound(decodeStl({data, size})); });
}
