#include "io/png_reader.hpp"

#include <spng.h>

#include <memory>

#include "core/error.hpp"
#include "io/bitmap_reader.hpp"

namespace kerare {
namespace {

class PngFile {
 public:
  explicit PngFile(ByteSpan bytes) {
    check(spng_set_png_buffer(context_.get(), bytes.data(), bytes.size()));
    check(spng_set_chunk_limits(context_.get(), 64 << 20, 128 << 20));
    check(spng_get_ihdr(context_.get(), &header_));
    checkPictureSize(header_.width, header_.height);
  }

  [[nodiscard]] uvec2 size() const { return {header_.width, header_.height}; }

  template <typename Sample>
  std::vector<Sample> decode(spng_format format) {
    std::vector<Sample> rgba(std::size_t{4} * header_.width * header_.height);
    check(spng_decode_image(context_.get(), rgba.data(), rgba.size() * sizeof(Sample), format, SPNG_DECODE_TRNS));
    return rgba;
  }

 private:
  static void check(int code) {
    if (code != 0) failInput("damaged PNG: {}", spng_strerror(code));
  }

  std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> context_{spng_ctx_new(0), spng_ctx_free};
  spng_ihdr header_{};
};

}  // namespace

uvec2 pngSize(ByteSpan bytes) { return PngFile(bytes).size(); }

Bitmap decodePng(ByteSpan bytes) {
  PngFile file(bytes);
  return {file.size().x, file.size().y, file.decode<std::uint8_t>(SPNG_FMT_RGBA8)};
}

std::vector<std::uint16_t> decodePngIn16Bits(ByteSpan bytes) {
  return PngFile(bytes).decode<std::uint16_t>(SPNG_FMT_RGBA16);
}

}  // namespace kerare
