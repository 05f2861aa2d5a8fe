#include "io/assimp_reader.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "io/gltf/reader.hpp"
#include "kerare/scene.hpp"
#include "platform/child.hpp"
#include "platform/files.hpp"
#include "platform/folders.hpp"

namespace kerare {
namespace {

Bytes convertToGlb(const std::filesystem::path& path, bool confine) {
  const std::filesystem::path program = libraryFolder() / "kerare-import";
  const MemoryFile glb;
  Child child;
  if (const auto error = child.start({program, confine ? "confine" : "free", path}, {.output = &glb.descriptor()}))
    failInput("{}: cannot start {}: {}", path.string(), program.string(), error.message());
  const Child::Ending ending = child.wait();
  if (ending.status == 1 && !ending.messages.empty()) failInput("{}", ending.messages.back());
  if (!ending.succeeded()) {
    failInput("{}: the file is damaged, or more than Assimp can read: {}", path.string(), ending.describe());
  }
  for (const std::string& message : ending.messages) warn("{}: {}", path.string(), message);
  return glb.read(limits::fileBytes);
}

/// The mean of each channel, from 0 to 255.
dvec4 meanTexel(const Bitmap& bitmap) {
  dvec4 sum(0);
  for (std::size_t i = 0; i < bitmap.rgba.size(); i += 4) {
    sum += dvec4(bitmap.rgba[i], bitmap.rgba[i + 1], bitmap.rgba[i + 2], bitmap.rgba[i + 3]);
  }
  return sum / (static_cast<double>(bitmap.width) * bitmap.height);
}

/// These formats leave it to the pictures to say what they are.
void interpretTextures(Material& material) {
  // OBJ has one keyword for maps of heights and of normals, and only normals are blue.
  if (const auto& bitmap = material.normalTexture.bitmap) {
    const dvec4 mean = meanTexel(*bitmap);
    if (mean.z < std::max(mean.x, mean.y) + 32) material.normalTexture = {};
  }
  const auto& color = material.baseColorTexture.bitmap;
  if (color && material.alphaMode == Material::AlphaMode::Mask && meanTexel(*color).w == 255) {
    material.alphaMode = Material::AlphaMode::Opaque;
  }
}

}  // namespace

bool isOtherFormat(const std::filesystem::path& path) {
  const std::string extension = extensionOf(path);
  return extension == ".fbx" || extension == ".dae";
}

Model readOtherFormat(const std::filesystem::path& path, bool confine) {
  Model model = gltf::readModel(convertToGlb(path, confine), path, {.confine = confine});
  for (Material& material : model.materials) interpretTextures(material);
  return model;
}

}  // namespace kerare
