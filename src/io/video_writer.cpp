#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"
#include "kerare/video.hpp"
#include "platform/child.hpp"
#include "platform/files.hpp"

namespace kerare {
namespace {

/// A GIF counts in hundredths of a second, and browsers stretch a delay of one to ten.
constexpr double fastestGif = 50;

/// Up to version 6, ffmpeg tags a stream as its flags say; later ones go by the frames, which `setparams` marks.
std::string toYuv(bool hdr, std::string_view pixels) {
  return fmt::format(
      "scale=out_color_matrix={0}:out_range=tv,format={3},"
      "setparams=colorspace={1}:color_primaries={0}:color_trc={2}:range=tv "
      "-colorspace {1} -color_primaries {0} -color_trc {2} -color_range tv -pix_fmt {3}",
      hdr ? "bt2020" : "bt709", hdr ? "bt2020nc" : "bt709", hdr ? "smpte2084" : "iec61966-2-1", pixels);
}

/// ffmpeg never sees the user's name for the file, in which `%`, `:` or a leading minus would mean something to it.
std::vector<std::string> ffmpegArguments(const std::string& extension, const VideoOptions& options,
                                         const PendingFile& file) {
  const bool hdr = options.format == PixelFormat::Hdr10;
  const char* pixels = hdr ? "yuv420p10le" : (options.transparent ? "yuva420p" : "yuv420p");
  std::string encoding = "-vf split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1 -f gif";
  if (extension == ".mp4") {
    const unsigned right = options.width % 2;
    const unsigned bottom = options.height % 2;
    encoding = fmt::format(
        "-vf format={2},pad=iw+{0}:ih+{1},fillborders=right={0}:bottom={1}:mode=smear,{3} {4} -crf 17 "
        "-movflags +faststart -f mp4",
        right, bottom, hdr ? "gbrp16le" : "gbrp", toYuv(hdr, pixels),
        hdr ? "-c:v libx265 -tag:v hvc1 -x265-params log-level=error:hdr10-opt=1" : "-c:v libx264");
  } else if (extension == ".webm") {
    encoding = fmt::format("-vf {} -c:v libvpx-vp9 -crf 22 -b:v 0 -cpu-used 4 -row-mt 1 -f webm", toYuv(hdr, pixels));
  }
  const std::string line = fmt::format(
      "ffmpeg -nostdin -loglevel error -xerror -f rawvideo -pixel_format {} -video_size {}x{} -framerate {} "
      "-i pipe:0 {} -fflags +bitexact -y",
      hdr ? "rgba64" : "rgba", options.width, options.height, options.fps, encoding);
  const auto words = split(line, ' ');
  std::vector<std::string> arguments(words.begin(), words.end());
  arguments.push_back("file:" + file.nameForChild());
  return arguments;
}

template <typename Sample>
void layOverBlack(std::vector<Sample>& rgba) {
  constexpr unsigned opaque = std::numeric_limits<Sample>::max();
  for (std::size_t i = 0; i < rgba.size(); i += 4) {
    const unsigned alpha = std::exchange(rgba[i + 3], static_cast<Sample>(opaque));
    if (alpha == opaque) continue;
    for (std::size_t c = i; c < i + 3; ++c) rgba[c] = static_cast<Sample>((rgba[c] * alpha + opaque / 2) / opaque);
  }
}

bool hasGifHoles(const std::vector<std::uint8_t>& rgba) {
  for (std::size_t i = 3; i < rgba.size(); i += 4) {
    if (rgba[i] < 128) return true;
  }
  return false;
}

bool startsAsVideo(std::string_view start) {
  return start.starts_with("GIF8") || start.starts_with("\x1a\x45\xdf\xa3") || start.find("ftyp") == 4;
}

}  // namespace

class Ffmpeg {
 public:
  Ffmpeg(const std::filesystem::path& path, const VideoOptions& options) : path_(path), options_(options), file_(path) {
    options_.transparent = options.transparent && extensionOf(path) != ".mp4" && options.format != PixelFormat::Hdr10;
    if (isGif() && options.fps > fastestGif) {
      warn("{}: a GIF shows at most {} frames a second, so some are left out", textOf(path), fastestGif);
      options_.fps = fastestGif;
    }
    shownShare_ = options_.fps / options.fps;
    const std::error_code error = child_.start(ffmpegArguments(extensionOf(path), options_, file_),
                                               {.input = &frames_.farEnd(), .output = &file_.descriptor()});
    frames_.farEnd().reset();
    if (!error) return;
    fail(Error::Kind::Output, "{}: cannot start ffmpeg, which encodes video: {}", textOf(path),
         error == std::errc::no_such_file_or_directory ? "it is not on the PATH" : error.message());
  }

  void add(const Picture& picture) {
    if (!child_.running()) failUsage("{}: the video has ended", textOf(path_));
    const bool hdr = options_.format == PixelFormat::Hdr10;
    if (picture.format != options_.format || picture.width != options_.width || picture.height != options_.height ||
        (hdr ? picture.hdr10.size() : picture.srgb8.size()) != std::size_t{4} * picture.width * picture.height) {
      failUsage("{}: each frame must be {}x{} and {}", textOf(path_), options_.width, options_.height,
                hdr ? "Hdr10" : "Srgb8");
    }
    const double number = std::exchange(added_, added_ + 1);
    if (std::floor(number * shownShare_ + 1e-6) == std::floor((number - 1) * shownShare_ + 1e-6)) return;
    if (isGif() && options_.transparent) {
      sendHeldFrame(hasGifHoles(picture.srgb8));
      held_ = picture.srgb8;
    } else {
      hdr ? send(picture.hdr10) : send(picture.srgb8);
    }
  }

  void finish() {
    if (!child_.running() || added_ == 0)
      failUsage("{}: the video has {}", textOf(path_), added_ == 0 ? "no frames" : "ended");
    sendHeldFrame(false);
    end(true);
    if (const auto start = file_.start(8); start && !startsAsVideo(asText(*start)))
      fail(Error::Kind::Output, "{}: ffmpeg failed: it reported no error, but wrote no video", textOf(path_));
    file_.commit();
  }

 private:
  [[nodiscard]] bool isGif() const { return extensionOf(path_) == ".gif"; }

  /// ffmpeg clears a frame of a GIF away only if it has a hole. One that stayed would show through the holes of the
  /// next.
  void sendHeldFrame(bool mustBeCleared) {
    if (held_.empty()) return;
    if (mustBeCleared && !hasGifHoles(held_)) held_.back() = 0;
    send(std::exchange(held_, {}));
  }

  template <typename Sample>
  void send(std::vector<Sample> rgba) {
    if (!options_.transparent) layOverBlack(rgba);
    if (!frames_.send({reinterpret_cast<const std::uint8_t*>(rgba.data()), rgba.size() * sizeof(Sample)})) end(false);
  }

  void end(bool complete) {
    frames_.close();
    const Child::Ending ending = child_.wait();
    // ffmpeg 5 can log that the disk filled while it wrote the index, and still exit with 0.
    if (complete && ending.succeeded() && ending.messages.empty()) return;
    fail(Error::Kind::Output, "{}: ffmpeg failed: {}", textOf(path_),
         ending.messages.empty() || ending.signal != 0 ? ending.describe() : ending.messages.front());
  }

  std::filesystem::path path_;
  VideoOptions options_;
  PendingFile file_;
  Channel frames_;
  Child child_;
  double added_ = 0, shownShare_ = 1;
  std::vector<std::uint8_t> held_;
};

VideoWriter::VideoWriter(const std::filesystem::path& path, const VideoOptions& options) {
  if (!writes(path)) failUsage("{}: a video's name must end in .mp4, .webm or .gif", textOf(path));
  if (options.width == 0 || options.height == 0 || !(options.fps >= 0.001 && options.fps <= 1000)) {
    failUsage("{}: a video needs a size, and from 0.001 to 1000 frames a second", textOf(path));
  }
  if (options.format == PixelFormat::Linear || options.format == PixelFormat::Srgb16 ||
      (options.format == PixelFormat::Hdr10 && extensionOf(path) == ".gif")) {
    failUsage("{}: a video holds sRGB, or if it is an .mp4 or a .webm, HDR10", textOf(path));
  }
  checkWritable(path);
  ffmpeg_ = std::make_unique<Ffmpeg>(path, options);
}

VideoWriter::VideoWriter(VideoWriter&& other) noexcept = default;
VideoWriter& VideoWriter::operator=(VideoWriter&& other) noexcept = default;
VideoWriter::~VideoWriter() = default;

void VideoWriter::add(const Picture& picture) { ffmpeg_->add(picture); }
void VideoWriter::finish() { ffmpeg_->finish(); }

}  // namespace kerare
