// Reads a scene file, and none of the files that it names.

#include "io/scene_file_reader.hpp"
#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kerare;
  return fuzz::attempt([&] {
    for (const CameraPath& path : decodeSceneFile({data, size}).cameras) fuzz::require(!path.keys.empty());
  });
}
