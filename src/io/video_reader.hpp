// The pictures of a video file, through the programs `ffprobe` and `ffmpeg`.
#pragma once

#include <future>
#include <memory>

#include "platform/files.hpp"
#include "scene/live_bitmap.hpp"

namespace kerare {

VideoFile probeVideo(const std::filesystem::path& path);

/// Gives a video's frames at its own even rate. While they are asked for in order, the next is read in the background.
class VideoReader {
 public:
  explicit VideoReader(VideoFile file);
  VideoReader(const VideoReader&) = delete;
  VideoReader& operator=(const VideoReader&) = delete;
  ~VideoReader();

  /// As RGBA, until the next call. A stream that ends early holds its last picture.
  const Bytes& frame(uint index);

 private:
  struct Decoder;

  VideoFile file_;
  std::unique_ptr<Decoder> decoder_;
  Bytes shown_;
  uint next_ = 0;  // the frame that `ahead_` brings
  std::future<Bytes> ahead_;
};

}  // namespace kerare
