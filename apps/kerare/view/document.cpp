#include "view/document.hpp"

#include <fmt/format.h>

namespace kerare::cli {
namespace {

Aim aimByHand() {
  Aim aim{Options()};
  aim.eye = Vec3{0, 0, 1};
  return aim;
}

}  // namespace

Document::Document(const Options& options)
    : options_(options),
      job_(Recipe(options).load(options.inputs)),
      file_(job_.file),
      cameraNames_(inputs().cameraNames()),
      settings_(job_.settings),
      freeDirector_(directorFor(aimByHand())) {
  resetCamera();
}

Director Document::directorFor(const Aim& aim) const {
  return {aim, inputs(), static_cast<double>(job_.shot.width) / job_.shot.height};
}

void Document::inherit(const Document& earlier, bool sameInputs) {
  options_.preset = earlier.options_.preset;
  edits_ = earlier.edits_;
  revision_ = earlier.revision_;
  updateSettings();
  if (!sameInputs) return;
  setTime(earlier.scene().time());
  // A scene file whose camera was edited is seen through that, unless the user has left it.
  if (earlier.followed_ && *earlier.followed_ < cameraNames_.size()) followCamera(*earlier.followed_);
  if (earlier.moved_) moveCamera(earlier.camera());
}

void Document::setTime(double seconds) {
  job_.scene.setTime(seconds);
  file_.animate(settings_, seconds);
}

void Document::editScene(const std::function<void(Scene&)>& edit) {
  const Scene before = scene();
  edit(job_.scene);
  if (!unedited_) unedited_ = before;
  ++revision_;
}

Scene Document::unedited() const {
  Scene posed = unedited_.value_or(scene());
  posed.setTime(scene().time());
  return posed;
}

void Document::updateSettings() {
  Settings settings = settingsFrom(options_, file());
  for (const auto& [key, value] : edits_) settings.set(key, value);
  file_ = job_.file;
  std::erase_if(file_.keyframes, [&](const SceneFile::Keyframe& keyframe) { return edits_.contains(keyframe.key); });
  file_.animate(settings, scene().time());
  settings_ = settings;
  ++revision_;
}

void Document::setPreset(const std::string& preset) {
  options_.preset = preset;
  edits_.clear();
  updateSettings();
}

void Document::set(const std::string& key, const std::string& value) {
  settings_.set(key, value);
  edits_[key] = value;
  std::erase_if(file_.keyframes, [&](const SceneFile::Keyframe& keyframe) { return keyframe.key == key; });
  ++revision_;
}

void Document::unset(const std::string& key) {
  edits_.erase(key);
  updateSettings();
}

std::optional<std::pair<Scene, Camera>> Document::earlier() const {
  const double before = scene().time() - 1 / job_.fps;
  const bool cut = !freeCamera_ && job_.director.takeAt(before) != job_.director.takeAt(scene().time());
  if (before < 0 || cut || settings_.get("motion_blur.enabled") != "true") return std::nullopt;
  Scene posed = scene();
  posed.setTime(before);
  return std::pair(posed, cameraFor(posed));
}

Camera Document::cameraFor(const Scene& posed) const {
  if (!freeCamera_) return job_.director.cameraAt(posed);
  Camera camera = freeDirector_.cameraAt(posed);
  camera.eye = freeCamera_->eye;
  camera.target = freeCamera_->target;
  camera.fov = freeCamera_->fov;
  if (camera.height == 0) camera.aspect = 0;
  return camera;
}

void Document::moveCamera(const Camera& camera) {
  freeCamera_ = camera;
  moved_ = true;
}

Options Document::optionsWithCamera() const {
  Options options = options_;
  if (followed_) {
    options.camera = std::to_string(*followed_);
    options.eye = options.target = std::nullopt;
  }
  if (freeCamera_) {
    const auto print = [](const Vec3& v) { return fmt::format("{},{},{}", v.x, v.y, v.z); };
    options.camera = options.focalLength = std::nullopt;
    options.eye = print(freeCamera_->eye);
    options.target = print(freeCamera_->target);
    options.fov = fmt::format("{}", freeCamera_->fov);
  }
  if (followed_ || freeCamera_) {
    options.azimuth = options.elevation = options.margin = std::nullopt;
    const double turn = turnOf(job_.scene.environment(), options_, file());
    if (turn != 0) options.environmentRotation = fmt::format("{}", turn);
  }
  return options;
}

void Document::follow(std::optional<std::size_t> index) {
  followed_ = index;
  freeCamera_.reset();
  moved_ = false;
  job_.director = directorFor(Aim(optionsWithCamera()));
}

void Document::resetCamera() {
  follow(std::nullopt);
  // A camera that frames the scene would jump whenever the window changed its shape.
  const bool fromInputs = options_.camera || !file().cameras.empty() || !file().cuts.empty();
  if (!fromInputs) freeCamera_ = camera();
}

}  // namespace kerare::cli
