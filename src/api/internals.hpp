#pragma once

#include "kerare/renderer.hpp"

namespace kerare {

/// The way from a public object to what stands behind it, for the library and its tests.
struct Internals {
  static const auto& of(const Mesh& mesh) { return mesh.geometry_; }
  static SceneData& of(Scene& scene) { return *scene.data_; }
  static const SceneData& of(const Scene& scene) { return *scene.data_; }
  static const FrameSettings& of(const Settings& settings) { return *settings.values_; }
  static Engine& of(Renderer& renderer) { return *renderer.engine_; }
  static const auto& of(const PendingPicture& picture) { return picture.flight_; }
  static PendingPicture pendingOf(std::shared_ptr<Flight> flight) {
    PendingPicture pending;
    pending.flight_ = std::move(flight);
    return pending;
  }
  static Renderer rendererOf(std::unique_ptr<Engine>&& engine);
};

}  // namespace kerare
