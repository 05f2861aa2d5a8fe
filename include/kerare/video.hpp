#pragma once

#include <filesystem>
#include <memory>

#include "kerare/export.hpp"
#include "kerare/picture.hpp"

namespace kerare {

/// What a `VideoWriter` is given, and how it encodes that.
struct VideoOptions {
  unsigned width = 1280, height = 720;      ///< an .mp4 grows to the next even size
  double fps = 30;                          ///< above 50, a .gif leaves frames out
  bool transparent = false;                 ///< keep alpha in a .webm or a .gif; otherwise pictures are laid over black
  PixelFormat format = PixelFormat::Srgb8;  ///< or `Hdr10`, for ten bits of H.265 in an .mp4 or of VP9 in a .webm
};

/// Encodes an .mp4 (H.264), a .webm (VP9) or a .gif through the `ffmpeg` program on the PATH.
/// The file appears, whole, on `finish`. Without that call nothing is written.
class KERARE_API VideoWriter {
 public:
  /// The name's extension chooses the format. It is an `Error` if the file cannot be written.
  VideoWriter(const std::filesystem::path& path, const VideoOptions& options);
  VideoWriter(VideoWriter&& other) noexcept;
  VideoWriter& operator=(VideoWriter&& other) noexcept;
  ~VideoWriter();

  /// Takes a picture of the size and the format that the options gave.
  void add(const Picture& picture);
  /// Waits for ffmpeg, and gives the file its name.
  void finish();

  /// Whether the name is that of a kind of file that this writes.
  static bool writes(const std::filesystem::path& path);

 private:
  std::unique_ptr<class Ffmpeg> ffmpeg_;
};

}  // namespace kerare
