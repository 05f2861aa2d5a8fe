#include "api/scene_file_models.hpp"
#include "core/build_options.hpp"
#include "io/camera_files.hpp"
#include "io/gltf/reader.hpp"
#include "io/model_files.hpp"
#include "io/texture_files.hpp"
#include "kerare/kerare.hpp"

// NOLINTBEGIN(performance-unnecessary-value-param): the signatures are those of the real functions
namespace kerare {

Model readModelFile(const std::filesystem::path&, const LoadOptions&) { failWithout("KERARE_FILES"); }
Model gltf::readModel(ByteSpan, const std::filesystem::path&, const LoadOptions&, std::size_t) {
  failWithout("KERARE_FILES");
}
std::vector<Camera> readCameras(const std::filesystem::path&, const CameraFileReader&) { failWithout("KERARE_FILES"); }
void DataLayers::save(const Picture&, const std::filesystem::path&) const { failWithout("KERARE_FILES"); }
void DataLayers::save(const Picture&, const std::filesystem::path&, LayerFiles, unsigned) const {
  failWithout("KERARE_FILES");
}
SceneFile loadSceneFile(Scene&, const std::filesystem::path&, bool) { failWithout("KERARE_FILES"); }
void readModelsOfSceneFile(const std::filesystem::path&, bool, std::vector<std::shared_ptr<const Model>>&) {
  failWithout("KERARE_FILES");
}
void cook(const std::filesystem::path&, const std::filesystem::path&, const LoadOptions&) {
  failWithout("KERARE_FILES");
}

bool isDds(ByteSpan bytes) { return asText(bytes).starts_with("DDS "); }
uvec2 ddsSize(ByteSpan) { failWithout("KERARE_FILES"); }
Bitmap decodeDds(ByteSpan) { failWithout("KERARE_FILES"); }
uvec2 ktx2Size(ByteSpan) { failWithout("KERARE_FILES"); }
Bitmap decodeKtx2(ByteSpan) { failWithout("KERARE_FILES"); }

class SceneTables {};

SceneFileWriter::SceneFileWriter(const std::filesystem::path&) { failWithout("KERARE_FILES"); }
SceneFileWriter::~SceneFileWriter() = default;
void SceneFileWriter::nameFile(std::shared_ptr<const void>, const std::filesystem::path&) {
  failWithout("KERARE_FILES");
}
void SceneFileWriter::addSceneFile(const std::filesystem::path&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::addModel(const std::filesystem::path&, const LoadOptions&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::play(std::size_t, const std::vector<Playback>&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::addLight(const Light&, const Transform&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::addEffect(const Effect&, const Transform&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::setName(std::size_t, const std::string&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::setClass(std::size_t, const std::string&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::setPath(std::size_t, const NodePath&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::setLayers(std::size_t, unsigned) { failWithout("KERARE_FILES"); }
void SceneFileWriter::setCastsShadows(std::size_t, bool) { failWithout("KERARE_FILES"); }
void SceneFileWriter::addTextureCamera(const std::string&, const TextureCamera&, std::shared_ptr<const Bitmap>,
                                       const Transform&) {
  failWithout("KERARE_FILES");
}
void SceneFileWriter::addMirror(const Mirror&, const Transform&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::addSection(const Section&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::playVideo(const std::filesystem::path&, const VideoPlayback&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::addOutdoors(const Outdoors&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::setEnvironment(const Environment&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::addPass(const ShaderPass&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::setShaderValues(std::size_t, const std::array<float, 4>&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::changeLight(std::size_t, const Light&, const Light&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::changeEffect(std::size_t, const Effect&, const Effect&) { failWithout("KERARE_FILES"); }
void SceneFileWriter::changeMaterial(std::size_t, const Material&, const Material&) { failWithout("KERARE_FILES"); }
std::string SceneFileWriter::text(const SceneFile&) const { failWithout("KERARE_FILES"); }

}  // namespace kerare
// NOLINTEND(performance-unnecessary-value-param)
