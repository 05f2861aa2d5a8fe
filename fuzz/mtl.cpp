#include "io/meshes/mtl_reader.hpp"
#include "kerare/scene.hpp"
#include "meshes.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kerare;
  std::vector<Material> materials;
  fuzz::attempt([&] {
    ModelFolder folder = fuzz::emptyFolder();
    Omissions omissions;
    for (const MtlMaterial& source : decodeMtl({data, size}, {}, omissions))
      materials.push_back(materialsOf({&source}, folder, omissions).at(0));
  });
  // The API refuses any value that is out of its range.
  for (const Material& material : materials) Scene().addMaterial(material);
  return 0;
}
