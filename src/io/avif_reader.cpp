#include "io/avif_reader.hpp"

#include <avif/avif.h>

#include <memory>

#include "core/error.hpp"
#include "io/bitmap_reader.hpp"

namespace kerare {
namespace {

void checkAvif(avifResult result) {
  if (result != AVIF_RESULT_OK) failInput("damaged AVIF: {}", avifResultToString(result));
}

template <typename Channel>
void readAvifPixels(const avifImage& image, std::vector<Channel>& rgba) {
  rgba.resize(std::size_t{4} * image.width * image.height);
  avifRGBImage target{};
  avifRGBImageSetDefaults(&target, &image);
  target.depth = 8 * sizeof(Channel);
  target.pixels = reinterpret_cast<std::uint8_t*>(rgba.data());
  target.rowBytes = static_cast<std::uint32_t>(sizeof(Channel) * 4 * image.width);
  checkAvif(avifImageYUVToRGB(&image, &target));
}

}  // namespace

bool isAvif(ByteSpan bytes) {
  const avifROData start{bytes.data(), bytes.size()};
  return bytes.size() > 12 && asText(bytes).substr(4, 4) == "ftyp" && avifPeekCompatibleFileType(&start) == AVIF_TRUE;
}

Picture decodeAvif(ByteSpan bytes, bool inFull) {
  const std::unique_ptr<avifDecoder, decltype(&avifDecoderDestroy)> decoder(avifDecoderCreate(), avifDecoderDestroy);
  if (!decoder) throw std::bad_alloc();
  checkAvif(avifDecoderSetIOMemory(decoder.get(), bytes.data(), bytes.size()));
  checkAvif(avifDecoderParse(decoder.get()));
  checkPictureSize(decoder->image->width, decoder->image->height);
  checkAvif(avifDecoderNextImage(decoder.get()));
  const avifImage& image = *decoder->image;
  checkPictureSize(image.width, image.height);
  Picture picture{image.width, image.height};
  if (image.colorPrimaries == AVIF_COLOR_PRIMARIES_BT2020 &&
      image.transferCharacteristics == AVIF_TRANSFER_CHARACTERISTICS_SMPTE2084) {
    picture.format = PixelFormat::Hdr10;
    readAvifPixels(image, picture.hdr10);
  } else if (inFull && image.depth > 8) {
    picture.format = PixelFormat::Srgb16;
    readAvifPixels(image, picture.srgb16);
  } else {
    readAvifPixels(image, picture.srgb8);
  }
  return picture;
}

}  // namespace kerare
