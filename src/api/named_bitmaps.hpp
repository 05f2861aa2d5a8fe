#pragma once

#include <functional>
#include <map>

#include "io/scene_file_views.hpp"
#include "kerare/scene.hpp"

namespace kerare {

/// The bitmaps that a scene file names: pictures, videos and the textures of its cameras. Each is opened once.
class NamedBitmaps {
 public:
  using Resolve = std::function<std::filesystem::path(const std::string&)>;

  NamedBitmaps(Resolve resolve, bool confine) : resolve_(std::move(resolve)), confine_(confine) {}

  /// Adds the cameras and the mirrors, and starts the videos. Errors give the line.
  void addViews(Scene& scene, const ViewsDescription& views);
  std::shared_ptr<const Bitmap> open(const std::string& name);

 private:
  Resolve resolve_;
  bool confine_;
  std::map<std::string, std::shared_ptr<const Bitmap>> cameras_, files_;
};

}  // namespace kerare
