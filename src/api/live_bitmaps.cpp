#include "api/field_checks.hpp"
#include "api/nodes.hpp"
#include "io/video_reader.hpp"
#include "scene/paged_bitmap.hpp"

namespace kerare {
namespace {

bool isOfKind(const std::shared_ptr<const Bitmap>& bitmap, LiveSource::Kind kind) {
  const LiveSource* source = bitmap ? liveSourceOf(*bitmap) : nullptr;
  return source != nullptr && source->kind == kind;
}

}  // namespace

std::shared_ptr<const Bitmap> makeCanvas(const Bitmap& start) {
  within("canvas", [&] { check(start); });
  return makeLive(inFullDetail(start), {LiveSource::Kind::Canvas});
}

std::shared_ptr<const Bitmap> loadVideo(const std::filesystem::path& path) {
  const VideoFile file = probeVideo(path);
  return makeLive({file.size.x, file.size.y, VideoReader(file).frame(0)}, {LiveSource::Kind::Video, file});
}

void Scene::setTexels(const std::shared_ptr<const Bitmap>& canvas, unsigned x, unsigned y, const Bitmap& texels) {
  if (!isOfKind(canvas, LiveSource::Kind::Canvas)) failUsage("the bitmap is not one that `makeCanvas` returned");
  check(texels);
  if (std::size_t{x} + texels.width > canvas->width || std::size_t{y} + texels.height > canvas->height) {
    failUsage("{}x{} texels at ({}, {}) reach beyond a canvas of {}x{}", texels.width, texels.height, x, y,
              canvas->width, canvas->height);
  }
  data_->editLiveState(canvas).paint({x, y}, texels);
}

void Scene::playVideo(const std::shared_ptr<const Bitmap>& video, const VideoPlayback& playback) {
  if (!isOfKind(video, LiveSource::Kind::Video)) failUsage("the bitmap is not one that `loadVideo` returned");
  checkFields("video", playback);
  data_->editLiveState(video).playback = playback;
}

}  // namespace kerare
