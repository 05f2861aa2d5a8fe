#include "commands.hpp"
#include "names.hpp"
#include "progress.hpp"
#include "values.hpp"

namespace kerare::cli {
namespace {

/// The encoder must know before its first frame.
bool anyFrameHasAlpha(const NamePattern& pattern, const FrameRange& frames) {
  for (unsigned frame = frames.first; frame <= frames.last; ++frame) {
    const Picture picture = Picture::load(pattern.numbered(frame));
    for (std::size_t i = 3; i < picture.srgb8.size(); i += 4) {
      if (picture.srgb8[i] < 255) return true;
    }
  }
  return false;
}

}  // namespace

void runEncode(const Options& options) {
  const NamePattern pattern(options.inputs[0]);
  const FrameRange frames = parseFrames(*options.frames);
  const double fps = parseFps(options.fps);
  if (!pattern.isNumbered()) failUsage("INPUT", options.inputs[0], "a name with #### for the frame's number");

  const Picture first = Picture::load(pattern.numbered(frames.first));
  const bool canKeepAlpha = first.format == PixelFormat::Srgb8 && !options.output->ends_with(".mp4");
  const bool transparent = canKeepAlpha && VideoWriter::writes(*options.output) && anyFrameHasAlpha(pattern, frames);
  VideoWriter video(*options.output, {first.width, first.height, fps, transparent, first.format});
  Progress progress(frames.count(), "frames", options.quiet);
  for (unsigned frame = frames.first; frame <= frames.last; ++frame) {
    const Picture picture = frame == frames.first ? first : Picture::load(pattern.numbered(frame));
    if (picture.width != first.width || picture.height != first.height || picture.format != first.format) {
      const std::string what = picture.format != first.format ? "format" : "size";
      throw Error(Error::Kind::Input,
                  pattern.numbered(frame).string() + ": its " + what + " is not that of the first frame");
    }
    video.add(picture);
    progress.advance();
  }
  video.finish();
}

}  // namespace kerare::cli
