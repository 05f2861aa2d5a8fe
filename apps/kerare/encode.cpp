#include "commands.hpp"
#include "names.hpp"
#include "progress.hpp"
#include "values.hpp"

namespace kerare::cli {

void runEncode(const Options& options) {
  const std::filesystem::path pattern = options.inputs[0];
  const FrameRange frames = parseFrames(*options.frames);
  const double fps = parseFps(options.fps);
  if (!isNumbered(pattern)) failUsage("INPUT", pattern.native(), "a name with #### for the frame's number");

  const auto first = loadBitmap(numbered(pattern, frames.first));
  bool transparent = false;
  for (std::size_t i = 3; i < first->rgba.size(); i += 4) transparent = transparent || first->rgba[i] < 255;
  VideoWriter video(*options.output, {first->width, first->height, fps, transparent});
  Progress progress(frames.count(), "frames", options.quiet);
  for (unsigned frame = frames.first; frame <= frames.last; ++frame) {
    const auto bitmap = frame == frames.first ? first : loadBitmap(numbered(pattern, frame));
    if (bitmap->width != first->width || bitmap->height != first->height) {
      throw Error(Error::Kind::Input, numbered(pattern, frame).string() + ": its size is not that of the first frame");
    }
    video.add({bitmap->width, bitmap->height, PixelFormat::Srgb8, bitmap->rgba});
    progress.advance();
  }
  video.finish();
}

}  // namespace kerare::cli
