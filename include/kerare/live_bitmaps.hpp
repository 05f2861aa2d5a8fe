#pragma once

// Bitmaps whose texels change on the device. They go wherever a bitmap does, and their own `rgba` stays as it began.

#include <filesystem>
#include <memory>

#include "kerare/export.hpp"
#include "kerare/material.hpp"

namespace kerare {

/// A bitmap for `Scene::setTexels`, which begins as this one.
KERARE_API std::shared_ptr<const Bitmap> makeCanvas(const Bitmap& start);

/// A bitmap that shows an .mp4, .mov, .webm, .mkv or .gif file at the scene's time. The programs `ffprobe` and `ffmpeg`
/// on the PATH read it, and the file must stay for as long as it plays.
KERARE_API std::shared_ptr<const Bitmap> loadVideo(const std::filesystem::path& path);

/// At the scene's time t, a video shows its own time `(t - start) * speed`.
struct VideoPlayback {
  double start = 0;  ///< seconds
  double speed = 1;
  bool loop = true;  ///< otherwise it holds its first and its last picture

  bool operator==(const VideoPlayback&) const = default;
};

}  // namespace kerare
