#include "io/model_files.hpp"

#include "core/error.hpp"
#include "io/converted_model.hpp"
#include "io/cooked/cooked_file.hpp"
#include "io/fbx/reader.hpp"
#include "io/gltf/reader.hpp"
#include "io/meshes/mesh_readers.hpp"
#include "platform/paths.hpp"

namespace kerare {

Model readModelFile(const std::filesystem::path& path, const LoadOptions& options) {
  const std::string extension = extensionOf(path);
  if (cooked::isCooked(path)) return cooked::readModel(path, options);
  if (extension == ".dae") return readCollada(path, options.confine);
  if (extension == ".usd" || extension == ".usda" || extension == ".usdc" || extension == ".usdz")
    return readUsd(path, options.confine);
  const Bytes bytes = readFile(path);
  if (extension != ".obj" && extension != ".ply" && extension != ".stl" && extension != ".fbx")
    return gltf::readModel(bytes, path, options);

  ModelFolder folder(path, options.confine);
  Model model = within(textOf(path), [&] {
    if (bytes.empty()) failInput("the file is empty");
    if (extension == ".fbx") return fbx::decode(bytes, folder);
    if (extension == ".stl") return decodeStl(bytes);
    return extension == ".obj" ? decodeObj(bytes, folder) : decodePly(bytes, folder);
  });
  model.name = textOf(path.stem());
  model.files = folder.files();
  return model;
}

}  // namespace kerare
