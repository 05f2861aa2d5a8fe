// A scene file's texture cameras, mirrors and videos.
#pragma once

#include <filesystem>

#include "kerare/live_bitmaps.hpp"
#include "kerare/views.hpp"

namespace kerare {

/// A texture is named so, and then as its camera is.
inline constexpr std::string_view cameraPrefix = "camera:";

struct ViewsDescription {
  struct Filming {
    std::string name;
    TextureCamera camera;
    Transform transform;
    unsigned line = 0;
  };
  struct Hung {
    Mirror mirror;
    Transform transform;
    unsigned line = 0;
  };
  struct Playing {
    std::string file;
    VideoPlayback playback;
    unsigned line = 0;
  };

  std::vector<Filming> cameras;
  std::vector<Hung> mirrors;
  std::vector<Playing> videos;
};

}  // namespace kerare
