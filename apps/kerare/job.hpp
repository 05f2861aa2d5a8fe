#pragma once

#include <cstdint>
#include <future>

#include "director.hpp"
#include "kerare/kerare.hpp"
#include "options.hpp"

namespace kerare::cli {

/// Of a frame, or a count of them. It holds any `unsigned`, and is negative before the film starts.
using FrameIndex = std::int64_t;

/// What the flags and the inputs ask to be drawn.
struct Job {
  Scene scene;
  Settings settings;  ///< at the time of frame 0, until `settingsAt` is asked for another
  Shot shot;          ///< but for its camera, which comes from the director
  Director director;
  double start = 0;  ///< the time of frame 0
  double fps = 0;
  double duration = 0;         ///< of what moves
  bool drawsStills = false;    ///< for the frames of a film
  bool litByGuess = false;     ///< nobody chose the view or the light, and the inputs' own lights turned the studio off
  SceneFile file{};            ///< without the keyframes of settings that a flag gives
  bool sizedByCamera = false;  ///< a picture has the size that its camera was calibrated for, if it knows one
  FrameIndex views = 0;        ///< if above 0, time stands still, and the frames are those of so many cameras

  [[nodiscard]] double timeOf(FrameIndex frame) const { return start + static_cast<double>(frame) / fps; }

  const Settings& settingsAt(double time) {
    file.animate(settings, views > 0 ? start : time);
    return settings;
  }

  /// The format to render for a picture file or a video of this name.
  [[nodiscard]] PixelFormat formatFor(const std::filesystem::path& path) const;
};

/// Flags override the scene file.
Settings settingsFrom(const Options& options, SceneFile file = {});

/// The flags, checked before any input is read so that a typing mistake does not wait for a large file.
class Recipe {
 public:
  struct Sun {
    Vec3 towards;
    float lux;
  };

  explicit Recipe(const Options& options);

  [[nodiscard]] Job load(const std::vector<std::string>& paths) const;
  /// Throws the error that every `load` would.
  void awaitShared() const;

 private:
  const Options& options_;
  Aim aim_;
  std::optional<Sun> sun_;
  Shot shot_;
  double fps_ = 0;
  std::shared_future<Environment> environment_;
};

/// A renderer that starts on another thread, while the inputs load.
class Device {
 public:
  explicit Device(const Options& options);
  [[nodiscard]] Renderer& renderer() const { return *renderer_.get(); }

 private:
  std::shared_future<std::unique_ptr<Renderer>> renderer_;
};

}  // namespace kerare::cli
