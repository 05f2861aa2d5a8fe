// kerare-import confine|free FILE
// Writes FILE as binary glTF to standard output, and warnings to standard error. On status 1 the last line there is the
// error. It is part of the library, and its arguments are no promise to anyone else.

#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <map>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/gltf/uri.hpp"
#include "io/import/glb_writer.hpp"
#include "platform/child.hpp"
#include "platform/files.hpp"

namespace kerare {
namespace {

/// All that Assimp can open: the model under a plain name, and the material libraries that it names.
class ModelFolder : public Assimp::IOSystem {
 public:
  ModelFolder(const std::string& name, std::string content, std::filesystem::path path, bool confine)
      : name_(name), path_(std::move(path)), confine_(confine) {
    files_[name] = std::move(content);
  }

  bool Exists(const char* name) const override { return files_.contains(name); }
  [[nodiscard]] char getOsSeparator() const override { return '/'; }
  void Close(Assimp::IOStream* file) override { delete file; }

  Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
    if (!files_.contains(name) && !read(name)) return nullptr;
    const ByteSpan bytes = asBytes(files_[name]);
    return new Assimp::MemoryIOStream(bytes.data(), bytes.size());
  }

 private:
  bool read(const std::string& name) {
    try {
      // Where an OBJ's library is missing, Assimp asks for one with the model's name.
      const bool namesake = std::filesystem::path(name).stem() == std::filesystem::path(name_).stem();
      const std::string wanted = namesake ? path_.stem().string() + ".mtl" : name;
      const std::string text = decodeText(asText(readFile(gltf::resolveUri(wanted, path_.parent_path(), confine_))));
      files_[name] = text + '\n';
      return true;
    } catch (const Error& error) {
      if (!std::exchange(warned_, true)) fmt::print(stderr, "its materials are missing: {}\n", error.what());
      return false;
    }
  }

  std::string name_;
  std::filesystem::path path_;
  bool confine_;
  bool warned_ = false;
  std::map<std::string, std::string> files_;
};

/// Far more than any sound file of this size needs.
void limitResources(std::size_t fileBytes) {
  limitThisProcess(std::chrono::seconds(10 + 2 * (fileBytes >> 20U)), limits::decodedBytes + 4 * fileBytes);
}

std::string importAsGlb(const std::string& content, const std::filesystem::path& path, bool confine) {
  if (content.empty()) failInput("the file is empty");
  limitResources(content.size());
  const std::string extension = extensionOf(path);
  const std::string name = "kerare-input" + extension;
  Assimp::Importer importer;
  importer.SetIOHandler(new ModelFolder(name, decodeText(content), path, confine));
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, false);
  // Assimp's validation refuses a cloud of points; the glTF reader checks what matters.
  const aiScene* scene = importer.ReadFile(name, 0);
  if (scene != nullptr && !scene->HasMeshes()) failInput("the file holds no geometry");
  if (scene != nullptr && scene->mMeshes[0]->HasFaces()) {
    scene = importer.ApplyPostProcessing(aiProcess_Triangulate | aiProcess_SortByPType | aiProcess_TransformUVCoords);
  }
  if (scene == nullptr) {
    std::string cause = importer.GetErrorString();
    if (const std::size_t at = cause.find(name); at != std::string::npos)
      cause.replace(at, name.size(), path.filename());
    failInput("{}", trim(cause));
  }
  return writeGlb(*scene, extension);
}

}  // namespace
}  // namespace kerare

int main(int count, char** arguments) {
  using namespace kerare;
  if (count != 3) return 2;
  try {
    const std::filesystem::path path = arguments[2];
    const bool confine = std::string_view(arguments[1]) != "free";
    std::string content(asText(readFile(path)));
    const std::string glb = within(path.string(), [&] { return importAsGlb(content, path, confine); });
    return std::fwrite(glb.data(), glb.size(), 1, stdout) == 1 && std::fflush(stdout) == 0 ? 0 : 2;
  } catch (const Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  } catch (const std::exception&) {
    return 2;
  }
}
