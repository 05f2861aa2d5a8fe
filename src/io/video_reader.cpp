#include "io/video_reader.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/bitmap_reader.hpp"
#include "platform/child.hpp"
#include "platform/files.hpp"

namespace kerare {
namespace {

/// Playlists and the like, which name other files and addresses, are not let in.
void addVideoInput(std::vector<std::string>& words, const std::filesystem::path& path) {
  words.insert(words.end(),
               {"-protocol_whitelist", "file", "-format_whitelist", "mov,matroska,gif", "-i", "file:" + textOf(path)});
}

void startVideoTool(Child& child, const std::vector<std::string>& words, const Descriptor& output) {
  if (const std::error_code error = child.start(words, {.output = &output})) {
    failInput("cannot start {}, which reads video: {}", words[0],
              error == std::errc::no_such_file_or_directory ? "it is not on the PATH" : error.message());
  }
}

/// As "30000/1001". 0 if it is none.
double parseRate(std::string_view text) {
  const auto parts = split(text, '/');
  const double rate = parts.size() == 2 ? parseNumber(parts[0]).value_or(0) / parseNumber(parts[1]).value_or(0) : 0;
  return rate >= 0.001 && rate <= 1000 ? rate : 0;
}

VideoFile readVideoFacts(const std::filesystem::path& path) {
  std::vector<std::string> words{"ffprobe",
                                 "-v",
                                 "error",
                                 "-select_streams",
                                 "v:0",
                                 "-of",
                                 "flat",
                                 "-show_entries",
                                 "stream=width,height,r_frame_rate,avg_frame_rate,duration:format=duration"};
  addVideoInput(words, path);
  const MemoryFile output;
  Child child;
  startVideoTool(child, words, output.descriptor());
  const Child::Ending ending = child.wait(std::chrono::seconds(60));
  if (!ending.succeeded())
    failInput("it is no video that ffmpeg reads: {}",
              ending.messages.empty() ? ending.describe() : ending.messages.back());

  std::string text(asText(output.read(1U << 16U)));
  std::erase(text, '"');
  std::map<std::string_view, std::string_view> facts;
  for (const std::string_view line : split(text, '\n')) {
    if (const auto parts = split(line, '='); parts.size() == 2) facts[parts[0]] = parts[1];
  }
  const auto side = [&](const char* key) {
    return static_cast<uint>(std::clamp(parseNumber(facts[key]).value_or(0), 0.0, 1e9));
  };
  VideoFile file{path,
                 {side("streams.stream.0.width"), side("streams.stream.0.height")},
                 parseRate(facts["streams.stream.0.avg_frame_rate"])};
  if (file.fps == 0) file.fps = parseRate(facts["streams.stream.0.r_frame_rate"]);
  const double duration =
      parseNumber(facts["streams.stream.0.duration"]).value_or(parseNumber(facts["format.duration"]).value_or(0));
  if (file.size.x == 0 || file.fps == 0 || !(duration > 0))
    failInput("it has no pictures of a known size, rate and length");
  checkPictureSize(file.size.x, file.size.y);
  file.frames = static_cast<uint>(std::clamp(std::round(duration * file.fps), 1.0, 1e9));
  return file;
}

}  // namespace

VideoFile probeVideo(const std::filesystem::path& path) {
  return within(textOf(path), [&] {
    if (std::error_code error; !std::filesystem::is_regular_file(path, error)) failInput("there is no such file");
    return readVideoFacts(std::filesystem::absolute(path));
  });
}

struct VideoReader::Decoder {
  Decoder(const VideoFile& file, uint first) : bytes(std::size_t{4} * file.size.x * file.size.y) {
    // Times stay the file's own, so that a frame is the same wherever the reading began.
    std::vector<std::string> words{"ffmpeg", "-nostdin", "-v", "error", "-noautorotate", "-copyts", "-start_at_zero"};
    if (const double seek = first / file.fps - 1; seek > 0)
      words.insert(words.end(), {"-noaccurate_seek", "-ss", fmt::format("{:.6f}", seek)});
    addVideoInput(words, file.path);
    words.insert(words.end(),
                 {"-map", "0:v:0", "-vf",
                  fmt::format("fps={0},tpad=stop=-1:stop_mode=clone,trim=start_pts={1},setpts=N/({0})/TB,scale={2}:{3}",
                              file.fps, first, file.size.x, file.size.y),
                  "-pix_fmt", "rgba", "-f", "rawvideo", "pipe:1"});
    startVideoTool(child, words, frames.farEnd());
    frames.farEnd().reset();
  }

  /// Empty at the end.
  Bytes read() {
    Bytes frame(bytes);
    return frames.receive(frame) ? frame : Bytes();
  }

  std::size_t bytes;
  Channel frames;
  Child child;
};

VideoReader::VideoReader(VideoFile file) : file_(std::move(file)) {}
VideoReader::~VideoReader() = default;

const Bytes& VideoReader::frame(uint index) {
  // Reading on for this long takes about as much time as starting again.
  constexpr double secondsToSkip = 2;
  return *within(textOf(file_.path), [&] {
    if (decoder_ && index + 1 == next_) return &shown_;
    if (!decoder_ || index < next_ || index - next_ > secondsToSkip * file_.fps) {
      ahead_ = {};
      decoder_ = std::make_unique<Decoder>(file_, index);
      next_ = index;
    }
    for (; next_ <= index; ++next_) {
      shown_ = ahead_.valid() ? ahead_.get() : decoder_->read();
      if (!shown_.empty()) continue;
      const Child::Ending ending = std::exchange(decoder_, nullptr)->child.wait(std::chrono::seconds(5));
      failInput("ffmpeg cannot read frame {}: {}", next_,
                ending.messages.empty() ? ending.describe() : ending.messages.front());
    }
    ahead_ = std::async(std::launch::async, &Decoder::read, decoder_.get());
    return &shown_;
  });
}

}  // namespace kerare
