#include "io/model_files.hpp"

#include "core/error.hpp"
#include "io/assimp_reader.hpp"
#include "io/gltf/reader.hpp"
#include "io/meshes/mesh_readers.hpp"

namespace kerare {

Model readModelFile(const std::filesystem::path& path, const LoadOptions& options) {
  if (isOtherFormat(path)) return readOtherFormat(path, options.confine);
  const std::string extension = extensionOf(path);
  const Bytes bytes = readFile(path);
  if (extension != ".obj" && extension != ".ply" && extension != ".stl") return gltf::readModel(bytes, path, options);

  ModelFolder folder(path, options.confine);
  Model model = within(path.string(), [&] {
    if (bytes.empty()) failInput("the file is empty");
    if (extension == ".stl") return decodeStl(bytes);
    return extension == ".obj" ? decodeObj(bytes, folder) : decodePly(bytes, folder);
  });
  model.name = path.stem().string();
  model.files = folder.files();
  return model;
}

}  // namespace kerare
