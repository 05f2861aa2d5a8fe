#include "io/png_writer.hpp"

#include <spng.h>

#include <algorithm>
#include <array>
#include <limits>
#include <memory>

#include "core/error.hpp"
#include "io/deep_png.hpp"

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

template <typename AddChunks>
Bytes encodeWith(spng_ihdr header, std::span<const std::byte> texels, const AddChunks& addChunks) {
  Bytes file;
  const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> context(spng_ctx_new(SPNG_CTX_ENCODER), spng_ctx_free);
  check(spng_set_png_stream(context.get(), append, &file));
  check(spng_set_ihdr(context.get(), &header));
  addChunks(context.get());
  // A rendered picture is dithered, so a harder search saves little and takes longer than drawing it.
  check(spng_set_option(context.get(), SPNG_IMG_COMPRESSION_LEVEL, 2));
  check(spng_set_option(context.get(), SPNG_FILTER_CHOICE, SPNG_FILTER_CHOICE_UP));
  check(spng_encode_image(context.get(), texels.data(), texels.size(), SPNG_FMT_PNG, SPNG_ENCODE_FINALIZE));
  return file;
}

template <typename Channel>
Bytes encodeChannels(unsigned width, unsigned height, std::span<const Channel> rgba, std::string xmp,
                     bool hdr = false) {
  std::vector<Channel> rgb(rgba.size() / 4 * 3);
  bool opaque = true;
  for (std::size_t i = 0; i < rgba.size() / 4 && opaque; ++i) {
    std::copy_n(&rgba[4 * i], 3, &rgb[3 * i]);
    opaque = rgba[4 * i + 3] == std::numeric_limits<Channel>::max();
  }
  const std::span<const Channel> texels = opaque ? std::span<const Channel>(rgb) : rgba;

  spng_ihdr header{.width = width, .height = height, .bit_depth = 8 * sizeof(Channel)};
  header.color_type = opaque ? SPNG_COLOR_TYPE_TRUECOLOR : SPNG_COLOR_TYPE_TRUECOLOR_ALPHA;
  auto codePoints = hdr10CodePoints;
  spng_unknown_chunk hdr10{{'c', 'I', 'C', 'P'}, codePoints.size(), codePoints.data(), SPNG_AFTER_IHDR};
  std::string software = "Kerare";
  std::string none;
  std::array texts{
      spng_text{.keyword = "Software", .type = SPNG_TEXT, .length = software.size(), .text = software.data()},
      spng_text{"XML:com.adobe.xmp", SPNG_ITXT, xmp.size(), xmp.data(), 0, 0, none.data(), none.data()}};
  return encodeWith(header, std::as_bytes(texels), [&](spng_ctx* context) {
    check(!hdr ? spng_set_srgb(context, 0) : spng_set_unknown_chunks(context, &hdr10, 1));
    check(spng_set_text(context, texts.data(), xmp.empty() ? 1 : 2));
  });
}

}  // namespace

Bytes encodePng(unsigned width, unsigned height, ByteSpan rgba, const std::string& xmp) {
  return encodeChannels(width, height, rgba, xmp);
}

Bytes encodeHdr10Png(unsigned width, unsigned height, std::span<const std::uint16_t> rgba, const std::string& xmp) {
  return encodeChannels(width, height, rgba, xmp, true);
}

Bytes encodeSrgb16Png(unsigned width, unsigned height, std::span<const std::uint16_t> rgba, const std::string& xmp) {
  return encodeChannels(width, height, rgba, xmp);
}

Bytes encodeDataPng(unsigned width, unsigned height, std::span<const std::uint16_t> values) {
  spng_ihdr header{.width = width, .height = height, .bit_depth = 16};
  header.color_type =
      values.size() == std::size_t{width} * height ? SPNG_COLOR_TYPE_GRAYSCALE : SPNG_COLOR_TYPE_TRUECOLOR;
  return encodeWith(header, std::as_bytes(values), [](spng_ctx* /*context*/) {});
}

}  // namespace kerare
