#include "meshes.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kerare;
  ModelFolder folder = fuzz::emptyFolder();
  return fuzz::attempt([&] { fuzz::requireSound(decodeObj({data, size}, folder)); });
}
