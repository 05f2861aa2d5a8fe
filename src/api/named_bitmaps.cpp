#include "api/named_bitmaps.hpp"

#include "api/blame.hpp"
#include "io/film_names.hpp"
#include "io/video_reader.hpp"
#include "platform/paths.hpp"

namespace kerare {

void NamedBitmaps::addViews(Scene& scene, const ViewsDescription& views) {
  for (const ViewsDescription::Filming& filming : views.cameras) {
    const NodeId node = onLine(filming.line, [&] { return scene.addTextureCamera(filming.camera, filming.transform); });
    scene.setName(node, filming.name);
    cameras_[std::string(cameraPrefix) + filming.name] = scene.textureOf(node);
  }
  for (const ViewsDescription::Hung& hung : views.mirrors)
    onLine(hung.line, [&] { scene.addMirror(hung.mirror, hung.transform); });
  for (const ViewsDescription::Playing& video : views.videos) {
    onLine(video.line, [&] {
      if (!isVideoName(pathOf(video.file))) failInput("'{}' is not named as a video is", video.file);
      scene.playVideo(open(video.file), video.playback);
    });
  }
}

std::shared_ptr<const Bitmap> NamedBitmaps::open(const std::string& name) {
  // Without such cameras, it is the name of a file like any other.
  if (name.starts_with(cameraPrefix) && !cameras_.empty()) {
    if (!cameras_.contains(name)) failInput("there is no texture camera '{}'", name.substr(cameraPrefix.size()));
    return cameras_[name];
  }
  const std::filesystem::path path = resolve_(name);
  std::shared_ptr<const Bitmap>& bitmap = files_[textOf(path.lexically_normal())];
  if (isVideoName(pathOf(name)) && confine_)
    failInput("'{}' is a video, which a confined file may not have ffmpeg read", name);
  if (!bitmap) bitmap = isVideoName(pathOf(name)) ? loadVideo(path) : loadBitmap(path);
  return bitmap;
}

}  // namespace kerare
