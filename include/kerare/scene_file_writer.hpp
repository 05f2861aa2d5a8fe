#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "kerare/scene_file.hpp"

namespace kerare {

/// Builds the text of a scene file. What `Scene` would refuse, or what no scene file can say, is an `Error`, and leaves
/// the writer as it was. Models, lights and the effects of each kind are counted from 0, in the order of their adding.
class KERARE_API SceneFileWriter {
 public:
  /// The file will name others relative to `folder`, in which it should be saved.
  explicit SceneFileWriter(const std::filesystem::path& folder);
  SceneFileWriter(const SceneFileWriter&) = delete;
  SceneFileWriter& operator=(const SceneFileWriter&) = delete;
  ~SceneFileWriter();

  /// Says which file a bitmap, video, panorama, light profile, vector field, height map or plant is in. Things that
  /// hold one can be written only after this. The library's own, such as the textures of presets, are in none.
  void nameFile(std::shared_ptr<const void> asset, const std::filesystem::path& file);

  /// All that a scene file adds to a scene, and nothing of what `loadSceneFile` returns.
  void addSceneFile(const std::filesystem::path& file);
  /// A file, or `demo:NAME`.
  void addModel(const std::filesystem::path& file, const LoadOptions& options = {});
  /// Chooses the clips that play on a model, as `Scene::play` does.
  void play(std::size_t model, const std::vector<Playback>& playbacks);
  /// The transform's scale is not written.
  void addLight(const Light& light, const Transform& transform = {});
  /// Only wetness can be scaled, and only evenly. Wetness cannot be turned.
  void addEffect(const Effect& effect, const Transform& transform = {});
  /// Names a model's node, as `Scene::setName` does.
  void setName(std::size_t model, const std::string& name);
  /// Gives a model a class for labels, as `Scene::setClass` does.
  void setClass(std::size_t model, const std::string& name);
  /// Replaces the keyframes that move a model.
  void setPath(std::size_t model, const NodePath& path);
  /// Puts a model on the layers of a bit mask, as `Scene::setLayers` does.
  void setLayers(std::size_t model, unsigned layers);
  /// Says whether a model's objects cast shadows.
  void setCastsShadows(std::size_t model, bool casts);
  /// What holds its `texture` can be written after this. The name must be that of no other.
  void addTextureCamera(const std::string& name, const TextureCamera& camera, std::shared_ptr<const Bitmap> texture,
                        const Transform& transform = {});
  /// A transform with a scale is an `Error`, so give the mirror another size instead.
  void addMirror(const Mirror& mirror, const Transform& transform = {});
  /// Adds a plane that cuts the scene open.
  void addSection(const Section& section);
  /// Says how the video in this file plays, wherever it is used as a texture.
  void playVideo(const std::filesystem::path& file, const VideoPlayback& playback);
  /// Its terrain and wind replace any earlier ones.
  void addOutdoors(const Outdoors& outdoors);
  /// Writes the sky if the environment has one, and otherwise its panorama, studio or colour.
  void setEnvironment(const Environment& environment);

  /// Its shader must have come from `loadShader`, as must that of a material or an effect.
  void addPass(const ShaderPass& pass);
  /// For all the objects of a model.
  void setShaderValues(std::size_t model, const std::array<float, 4>& values);

  /// Changes a light that was added earlier. It writes only what differs between `before` and `after`.
  void changeLight(std::size_t light, const Light& before, const Light& after);
  /// As `changeLight`. `effect` counts among those of its own kind, and the kind cannot change.
  void changeEffect(std::size_t effect, const Effect& before, const Effect& after);
  /// Changes all the model's materials of that name, or without a name all of them. Layers can only be added.
  void changeMaterial(std::size_t model, const Material& before, const Material& after);

  /// With the cameras, cuts, settings and keyframes of `direction`.
  [[nodiscard]] std::string text(const SceneFile& direction = {}) const;

 private:
  std::unique_ptr<class SceneTables> tables_;
};

}  // namespace kerare
