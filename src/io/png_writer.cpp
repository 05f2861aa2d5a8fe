#include "io/png_writer.hpp"

#include <spng.h>

#include <memory>

#include "core/error.hpp"

namespace kerare {
namespace {

int append(spng_ctx* /*context*/, void* file, void* data, std::size_t size) {
  const auto* bytes = static_cast<const std::uint8_t*>(data);
  static_cast<Bytes*>(file)->insert(static_cast<Bytes*>(file)->end(), bytes, bytes + size);
  return 0;
}

void check(int code) {
  if (code != 0) fail(Error::Kind::Output, "cannot encode a PNG: {}", spng_strerror(code));
}

}  // namespace

Bytes encodePng(unsigned width, unsigned height, ByteSpan rgba) {
  Bytes rgb(rgba.size() / 4 * 3);
  bool opaque = true;
  for (std::size_t i = 0; i < rgba.size() / 4 && opaque; ++i) {
    std::copy_n(&rgba[4 * i], 3, &rgb[3 * i]);
    opaque = rgba[4 * i + 3] == 255;
  }
  const ByteSpan texels = opaque ? ByteSpan(rgb) : rgba;

  Bytes file;
  const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> context(spng_ctx_new(SPNG_CTX_ENCODER), spng_ctx_free);
  spng_ihdr header{.width = width, .height = height, .bit_depth = 8};
  header.color_type = opaque ? SPNG_COLOR_TYPE_TRUECOLOR : SPNG_COLOR_TYPE_TRUECOLOR_ALPHA;
  check(spng_set_png_stream(context.get(), append, &file));
  check(spng_set_ihdr(context.get(), &header));
  check(spng_set_srgb(context.get(), 0));
  std::string software = "Kerare";
  spng_text mark{.keyword = "Software", .type = SPNG_TEXT, .length = software.size(), .text = software.data()};
  check(spng_set_text(context.get(), &mark, 1));
  // A rendered picture is dithered, so a harder search saves little and takes longer than drawing it.
  check(spng_set_option(context.get(), SPNG_IMG_COMPRESSION_LEVEL, 2));
  check(spng_set_option(context.get(), SPNG_FILTER_CHOICE, SPNG_FILTER_CHOICE_UP));
  check(spng_encode_image(context.get(), texels.data(), texels.size(), SPNG_FMT_PNG, SPNG_ENCODE_FINALIZE));
  return file;
}

}  // namespace kerare
