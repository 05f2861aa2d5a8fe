#include <webp/encode.h>
#include <webp/mux.h>

#include <memory>

#include "core/error.hpp"
#include "io/photo_writers.hpp"
#include "io/srgb_profile.hpp"
#include "io/xmp.hpp"

namespace kerare {
namespace {

void requireOfWebp(bool done, const char* step) {
  if (!done) fail(Error::Kind::Output, "cannot encode a WebP: {} failed", step);
}

Bytes withWebpTags(ByteSpan bare, const std::string& packet) {
  const WebPData image{bare.data(), bare.size()};
  const WebPData profile{srgbProfile().data(), srgbProfile().size()};
  const WebPData xmp{asBytes(packet).data(), packet.size()};
  const std::unique_ptr<WebPMux, decltype(&WebPMuxDelete)> mux(WebPMuxCreate(&image, 0), WebPMuxDelete);
  WebPData whole{};
  const std::unique_ptr<WebPData, decltype(&WebPDataClear)> owner(&whole, WebPDataClear);
  requireOfWebp(mux && WebPMuxSetChunk(mux.get(), "ICCP", &profile, 0) == WEBP_MUX_OK &&
                    WebPMuxSetChunk(mux.get(), "XMP ", &xmp, 0) == WEBP_MUX_OK &&
                    WebPMuxAssemble(mux.get(), &whole) == WEBP_MUX_OK,
                "adding its profile");
  return {whole.bytes, whole.bytes + whole.size};
}

}  // namespace

Bytes encodeWebp(const Picture& picture, unsigned quality) {
  if (picture.width > WEBP_MAX_DIMENSION || picture.height > WEBP_MAX_DIMENSION) {
    fail(Error::Kind::Output, "a WebP holds at most {} pixels a side, and not {}x{}", WEBP_MAX_DIMENSION, picture.width,
         picture.height);
  }
  WebPConfig config{};
  WebPPicture source{};
  requireOfWebp(WebPConfigInit(&config) != 0 && WebPPictureInit(&source) != 0, "starting libwebp");
  if (quality < 100) {
    config.quality = static_cast<float>(quality);
    config.use_sharp_yuv = 1;
  } else {
    config.lossless = config.exact = 1;
  }
  WebPMemoryWriter bare{};
  WebPMemoryWriterInit(&bare);
  const std::unique_ptr<WebPMemoryWriter, decltype(&WebPMemoryWriterClear)> written(&bare, WebPMemoryWriterClear);
  const std::unique_ptr<WebPPicture, decltype(&WebPPictureFree)> imported(&source, WebPPictureFree);
  source.use_argb = 1;
  source.width = static_cast<int>(picture.width);
  source.height = static_cast<int>(picture.height);
  source.writer = WebPMemoryWrite;
  source.custom_ptr = &bare;
  requireOfWebp(WebPPictureImportRGBA(&source, picture.srgb8.data(), 4 * source.width) != 0, "taking the pixels");
  requireOfWebp(WebPEncode(&config, &source) != 0, "compressing");
  return withWebpTags({bare.mem, bare.size}, xmpOf(picture));
}

}  // namespace kerare
