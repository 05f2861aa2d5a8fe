// A checksum turns away any changed file, so the input is a list of changes to a valid file's directory: two bytes of
// place and one of value each.

#include "io/cooked/cooked_file.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kerare;
  static const auto file = std::make_shared<const cooked::PageFile>(KERARE_COOKED_FILE);
  Bytes directory = file->directory();
  for (std::size_t i = 0; i + 3 <= size; i += 3)
    directory[(data[i] + std::size_t{256} * data[i + 1]) % directory.size()] = data[i + 2];
  return fuzz::attempt([&] {
    for (const cooked::Contents::Part& part : cooked::decodeContents(directory, file).parts) {
      for (const std::vector<Primitive>& mesh : part.model->meshes) {
        for (const Primitive& primitive : mesh) {
          const GeometryRef whole = inFullDetail(primitive.geometry);
          for (const uint index : whole->indices) fuzz::require(index < whole->positions.size());
        }
      }
    }
  });
}
