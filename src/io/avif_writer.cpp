#include <avif/avif.h>

#include <algorithm>
#include <limits>
#include <memory>
#include <thread>

#include "core/error.hpp"
#include "io/photo_writers.hpp"
#include "io/xmp.hpp"

namespace kerare {
namespace {

void requireOfAvif(avifResult result) {
  if (result != AVIF_RESULT_OK) fail(Error::Kind::Output, "cannot encode an AVIF: {}", avifResultToString(result));
}

template <typename Channel>
void fillAvif(avifImage& image, std::vector<Channel> rgba) {
  bool opaque = true;
  for (std::size_t i = 3; i < rgba.size() && opaque; i += 4) opaque = rgba[i] == std::numeric_limits<Channel>::max();
  avifRGBImage source{};
  avifRGBImageSetDefaults(&source, &image);
  source.depth = 8 * sizeof(Channel);
  source.ignoreAlpha = opaque ? AVIF_TRUE : AVIF_FALSE;
  source.pixels = reinterpret_cast<std::uint8_t*>(rgba.data());
  source.rowBytes = static_cast<std::uint32_t>(sizeof(Channel) * 4 * image.width);
  requireOfAvif(avifImageRGBToYUV(&image, &source));
}

}  // namespace

Bytes encodeAvif(const Picture& picture, unsigned quality) {
  const bool deep = picture.format != PixelFormat::Srgb8;
  const bool hdr = picture.format == PixelFormat::Hdr10;
  const std::unique_ptr<avifImage, decltype(&avifImageDestroy)> image(
      avifImageCreate(picture.width, picture.height, deep ? 10 : 8, AVIF_PIXEL_FORMAT_YUV444), avifImageDestroy);
  const std::unique_ptr<avifEncoder, decltype(&avifEncoderDestroy)> encoder(avifEncoderCreate(), avifEncoderDestroy);
  if (!image || !encoder) throw std::bad_alloc();
  image->colorPrimaries = hdr ? AVIF_COLOR_PRIMARIES_BT2020 : AVIF_COLOR_PRIMARIES_BT709;
  image->transferCharacteristics = hdr ? AVIF_TRANSFER_CHARACTERISTICS_SMPTE2084 : AVIF_TRANSFER_CHARACTERISTICS_SRGB;
  image->matrixCoefficients = hdr ? AVIF_MATRIX_COEFFICIENTS_BT2020_NCL : AVIF_MATRIX_COEFFICIENTS_BT601;
  // The way to luma and chroma rounds.
  if (quality == 100) image->matrixCoefficients = AVIF_MATRIX_COEFFICIENTS_IDENTITY;
  image->yuvRange = AVIF_RANGE_FULL;
  const std::string xmp = xmpOf(picture);
  // Before libavif 1.0 it has no result to check.
  static_cast<void>(avifImageSetMetadataXMP(image.get(), asBytes(xmp).data(), xmp.size()));
  deep ? fillAvif(*image, hdr ? picture.hdr10 : picture.srgb16) : fillAvif(*image, picture.srgb8);

  encoder->speed = 8;
  encoder->maxThreads = static_cast<int>(std::clamp(std::thread::hardware_concurrency(), 2U, 16U));
  encoder->minQuantizer = encoder->maxQuantizer =
      static_cast<int>(((100 - quality) * AVIF_QUANTIZER_WORST_QUALITY + 50) / 100);
  encoder->minQuantizerAlpha = encoder->maxQuantizerAlpha = AVIF_QUANTIZER_LOSSLESS;
  avifRWData file{};
  const std::unique_ptr<avifRWData, decltype(&avifRWDataFree)> owner(&file, avifRWDataFree);
  requireOfAvif(avifEncoderWrite(encoder.get(), image.get(), &file));
  return {file.data, file.data + file.size};
}

}  // namespace kerare
