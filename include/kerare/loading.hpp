#pragma once

#include <filesystem>
#include <memory>

#include "kerare/export.hpp"
#include "kerare/scene.hpp"

namespace kerare {

/// A model that is being read on other threads, as `Scene::load` would read it. Destroying this cancels it, and waits
/// for the mesh or the picture at hand.
class KERARE_API Loading {
 public:
  /// Starts to read the file, and returns at once. Of a scene file it reads the models, which `loadSceneFile` then
  /// finds ready for as long as this lives. Call that in place of `addTo`.
  explicit Loading(const std::filesystem::path& path, const LoadOptions& options = {});
  Loading(Loading&& other) noexcept;
  Loading& operator=(Loading&& other) noexcept;
  ~Loading();

  /// From 0 to 1, by the meshes and pictures that are done. It never falls, and is 1 only once this is ready.
  [[nodiscard]] double progress() const;
  /// Whether it has ended: with a model, with an error, or by being cancelled.
  [[nodiscard]] bool ready() const;
  /// Returns at once. The work stops before its next mesh or picture.
  void cancel();

  /// Waits until it is ready, and adds the model as `Scene::load` does, or throws what that would have. It may be added
  /// again, and to other scenes. After `cancel`, this is an `Error`.
  NodeId addTo(Scene& scene) const;

 private:
  std::unique_ptr<struct LoadingState> state_;
};

}  // namespace kerare
