// kerare-import FILE
// Writes a COLLADA file as binary glTF to standard output. On status 1 the last line of standard error is the error.
// It reads no other file. It is part of the library, and its arguments are no promise to anyone else.

#include <assimp/config.h>
#include <assimp/postprocess.h>

#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/import/collada_scene.hpp"
#include "platform/child.hpp"
#include "platform/files.hpp"

namespace kerare {
namespace {

class NoFiles : public Assimp::IOSystem {
 public:
  bool Exists(const char* /*name*/) const override { return false; }
  [[nodiscard]] char getOsSeparator() const override { return '/'; }
  Assimp::IOStream* Open(const char* /*name*/, const char* /*mode*/) override { return nullptr; }
  void Close(Assimp::IOStream* /*file*/) override {}
};

/// Far more than any sound file of this size needs.
void limitResources(std::size_t fileBytes) {
  limitThisProcess(std::chrono::seconds(10 + 2 * (fileBytes >> 20U)), limits::decodedBytes + 4 * fileBytes);
}

std::string importAsGlb(ByteSpan content) {
  if (content.empty()) failInput("the file is empty");
  limitResources(content.size());
  const ColladaDocument document(asText(content));
  const std::string text = document.textForAssimp();
  Assimp::Importer importer;
  importer.SetIOHandler(new NoFiles);
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  const aiScene* scene = importer.ReadFileFromMemory(text.data(), text.size(), 0, "dae");
  if (scene != nullptr && scene->HasMeshes())
    scene = importer.ApplyPostProcessing(aiProcess_Triangulate | aiProcess_SortByPType);
  if (scene == nullptr) failInput("{}", trim(importer.GetErrorString()));
  return writeColladaScene(*scene, document);
}

}  // namespace
}  // namespace kerare

int main(int count, char** arguments) {
  using namespace kerare;
  if (count != 2) return 2;
  try {
    const std::filesystem::path path = beginAsChild(arguments[1]);
    const Bytes content = readFile(path);
    const std::string glb = within(textOf(path), [&] { return importAsGlb(content); });
    return std::fwrite(glb.data(), glb.size(), 1, stdout) == 1 && std::fflush(stdout) == 0 ? 0 : 2;
  } catch (const Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  } catch (const std::exception&) {
    return 2;
  }
}
