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

/// Assimp takes a text PLY that ends early for a smaller model, and never returns from a header that does.
void checkPlyIsWhole(std::string_view text) {
  const std::size_t body = text.find("end_header");
  if (body == std::string_view::npos) failInput("the PLY header has no end: the file is cut off, or not a PLY");
  if (text.substr(0, body).find("format ascii") == std::string_view::npos) return;
  double promised = 0;
  for (const std::string_view line : split(text.substr(0, body), '\n')) {
    if (line.starts_with("element ")) promised += parseNumber(split(trim(line), ' ').back()).value_or(0);
  }
  const auto lines = std::ranges::count(trim(text.substr(body)), '\n');
  if (static_cast<double>(lines) < promised) {
    failInput("the file is cut off: its header promises {} elements, and {} follow", promised, lines);
  }
}

/// Assimp skips a newline after the header, even if it is the first byte of the data. This gives it one to skip.
void shieldBinaryPly(std::string& content) {
  constexpr std::string_view lastLine = "end_header\n";
  const std::size_t at = content.find("end_header");
  if (content.find("format binary") < at && content.substr(at, lastLine.size()) == lastLine) {
    content.insert(at + lastLine.size(), "\n");
  }
}

std::string prepareContent(std::string content, const std::string& extension) {
  if (content.empty()) failInput("the file is empty");
  const bool binaryStl = extension == ".stl" && content.size() % 50 == 34 && content.find('\0') != std::string::npos;
  if (!binaryStl) content = decodeText(content);
  if (extension == ".obj") content += '\n';
  if (extension == ".ply") {
    checkPlyIsWhole(content);
    shieldBinaryPly(content);
  }
  const bool textStl = extension == ".stl" && content.starts_with("solid") && content.find('\0') == std::string::npos;
  if (textStl && content.find("endsolid") == std::string::npos) failInput("the file is cut off: it has no 'endsolid'");
  return content;
}

/// Far more than any sound file of this size needs.
void limitResources(std::size_t fileBytes) {
  limitThisProcess(std::chrono::seconds(10 + 2 * (fileBytes >> 20U)), limits::decodedBytes + 4 * fileBytes);
}

std::string importAsGlb(std::string content, const std::filesystem::path& path, bool confine) {
  limitResources(content.size());
  const std::string extension = extensionOf(path);
  const std::string name = "kerare-input" + extension;
  Assimp::Importer importer;
  importer.SetIOHandler(new ModelFolder(name, prepareContent(std::move(content), extension), path, confine));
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
    const std::string glb = within(path.string(), [&] { return importAsGlb(std::move(content), path, confine); });
    return std::fwrite(glb.data(), glb.size(), 1, stdout) == 1 && std::fflush(stdout) == 0 ? 0 : 2;
  } catch (const Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  } catch (const std::exception&) {
    return 2;
  }
}
