#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "job.hpp"

namespace kerare::cli {

/// What is being looked at: the flags and inputs as `render` understands them, and what the user has changed since.
/// It holds nothing that a scene file could not say.
class Document {
 public:
  /// Reads the inputs, which may take long.
  explicit Document(const Options& options);

  /// Takes over the user's changes from the document that this one replaces.
  void inherit(const Document& earlier, bool sameInputs);

  /// With the user's choice of preset.
  [[nodiscard]] const Options& options() const { return options_; }
  /// The same, with only those of the camera's flags that give the present camera.
  [[nodiscard]] Options optionsWithCamera() const;
  [[nodiscard]] const Job& job() const { return job_; }
  [[nodiscard]] const Scene& scene() const { return job_.scene; }
  /// Without the keyframes of settings that a flag or the user has set.
  [[nodiscard]] const SceneFile& file() const { return file_; }
  void setTime(double seconds);
  /// For changes to the fields of lights, effects, materials and the sky. They last until the inputs are read again.
  void editScene(const std::function<void(Scene&)>& edit);
  [[nodiscard]] bool sceneIsEdited() const { return unedited_.has_value(); }
  /// The scene without those changes.
  [[nodiscard]] Scene unedited() const;

  [[nodiscard]] const Settings& settings() const { return settings_; }
  /// Empty for the default.
  [[nodiscard]] std::string preset() const { return options_.preset.value_or(file().preset); }
  /// Also forgets the changes to single settings.
  void setPreset(const std::string& preset);
  /// A value that the setting does not take is an `Error`.
  void set(const std::string& key, const std::string& value);
  void unset(const std::string& key);
  [[nodiscard]] const std::map<std::string, std::string>& edits() const { return edits_; }
  /// Counts the changes to settings and fields, other than by keyframes and clips.
  [[nodiscard]] unsigned revision() const { return revision_; }

  [[nodiscard]] Camera camera() const { return cameraFor(scene()); }
  /// The scene and the camera of a frame ago, if `render` would blur a still with them.
  [[nodiscard]] std::optional<std::pair<Scene, Camera>> earlier() const;
  /// Whether the camera is one of the inputs' own, and goes where they send it.
  [[nodiscard]] bool followsCamera() const { return !freeCamera_; }
  /// Only its eye, target and field of view count.
  void moveCamera(const Camera& camera);
  void followCamera(std::size_t index) { follow(index); }
  /// The camera that the flags and inputs ask for.
  void resetCamera();
  [[nodiscard]] const std::vector<std::string>& cameraNames() const { return cameraNames_; }

 private:
  [[nodiscard]] Inputs inputs() const { return {job_.scene, job_.file, job_.duration}; }
  [[nodiscard]] Director directorFor(const Aim& aim) const;
  [[nodiscard]] Camera cameraFor(const Scene& posed) const;
  void follow(std::optional<std::size_t> index);
  void updateSettings();

  Options options_;
  Job job_;
  SceneFile file_;
  std::optional<Scene> unedited_;
  std::vector<std::string> cameraNames_;
  Settings settings_;
  std::map<std::string, std::string> edits_;
  unsigned revision_ = 0;
  std::optional<std::size_t> followed_;  // the camera that the user chose
  Director freeDirector_;                // what `--eye` leaves of the inputs' cameras
  std::optional<Camera> freeCamera_;
  bool moved_ = false;
};

}  // namespace kerare::cli
