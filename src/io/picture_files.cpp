// The public functions that read and write whole picture files.

#include "io/picture_files.hpp"

#include <algorithm>
#include <array>

#include "core/error.hpp"
#include "io/avif_reader.hpp"
#include "io/bitmap_reader.hpp"
#include "io/deep_png.hpp"
#include "io/exr.hpp"
#include "io/photo_writers.hpp"
#include "io/png_writer.hpp"
#include "io/radiance_reader.hpp"
#include "io/xmp.hpp"
#include "kerare/picture.hpp"
#include "platform/paths.hpp"
#include "scene/picture_values.hpp"

namespace kerare {
namespace {

Picture decodePicture(ByteSpan bytes, bool inFull) {
  if (isExr(bytes) && !inFull) failInput("an EXR holds linear light, so it can only be loaded in full");
  if (isExr(bytes)) return decodeExrPicture(bytes);
  if (isAvif(bytes)) return decodeAvif(bytes, inFull);
  if (std::optional<Picture> picture = decodeDeepPng(bytes, inFull)) return std::move(*picture);
  Bitmap bitmap = decodeBitmap(bytes);
  return {bitmap.width, bitmap.height, PixelFormat::Srgb8, std::move(bitmap.rgba)};
}

Bytes encodePicture(const Picture& picture, const std::string& extension, unsigned quality) {
  const PixelFormat format = picture.format;
  if ((extension == ".exr") != (format == PixelFormat::Linear))
    failUsage("a PNG or an AVIF takes PixelFormat::Srgb8, Srgb16 or Hdr10, and an EXR takes PixelFormat::Linear");
  if (quality < 1 || quality > 100) failUsage("a quality of {} is not from 1 to 100", quality);
  checkValues(picture);
  if (extension == ".exr") {
    std::vector<ExrChannel> channels;
    for (const char* name : {"R", "G", "B", "A"})
      channels.push_back({name, &picture.linear[channels.size()], 4 * sizeof(float)});
    return encodeExr(picture.width, picture.height, channels, picture.projection);
  }
  if (extension == ".avif") return encodeAvif(picture, quality);
  if (extension == ".png") {
    const std::string xmp = picture.projection == Projection::Equirectangular ? xmpOf(picture) : "";
    if (format == PixelFormat::Srgb8) return encodePng(picture.width, picture.height, picture.srgb8, xmp);
    return format == PixelFormat::Hdr10 ? encodeHdr10Png(picture.width, picture.height, picture.hdr10, xmp)
                                        : encodeSrgb16Png(picture.width, picture.height, picture.srgb16, xmp);
  }
  if (format != PixelFormat::Srgb8) failUsage("a JPEG or a WebP takes PixelFormat::Srgb8");
  return extension == ".webp" ? encodeWebp(picture, quality) : encodeJpeg(picture, quality);
}

Panorama decodePanorama(ByteSpan bytes, const std::string& name) {
  if (asText(bytes).starts_with("#?")) return decodeRadiance(bytes);
  if (isExr(bytes)) return decodeExr(bytes, ExrUse::Light, name);
  failInput("not a Radiance (.hdr) or OpenEXR (.exr) panorama");
}

}  // namespace

Bytes encodePictureFor(const Picture& picture, const std::filesystem::path& path, unsigned quality) {
  return within(textOf(path), [&] { return encodePicture(picture, extensionOf(path), quality); });
}

std::shared_ptr<const Bitmap> loadBitmap(const std::filesystem::path& path) {
  const Bytes bytes = readFile(path);
  return std::make_shared<const Bitmap>(within(textOf(path), [&] { return decodeBitmap(bytes); }));
}

std::shared_ptr<const Panorama> loadPanorama(const std::filesystem::path& path) {
  const Bytes bytes = readFile(path);
  Panorama panorama = within(textOf(path), [&] { return decodePanorama(bytes, textOf(path)); });
  for (float& value : panorama.rgb) value = value > 0 ? std::min(value, 1e20F) : 0;
  return std::make_shared<const Panorama>(std::move(panorama));
}

PixelFormat Picture::formatFor(const std::filesystem::path& path) {
  constexpr std::array<std::string_view, 6> known{".png", ".jpg", ".jpeg", ".webp", ".avif", ".exr"};
  const std::string extension = extensionOf(path);
  if (std::ranges::find(known, extension) == known.end())
    failUsage("{}: a picture's name must end in .png, .jpg, .webp, .avif or .exr", textOf(path));
  checkWritable(path);
  return extension == ".exr" ? PixelFormat::Linear : PixelFormat::Srgb8;
}

Picture Picture::load(const std::filesystem::path& path) {
  const Bytes bytes = readFile(path);
  return within(textOf(path), [&] { return decodePicture(bytes, false); });
}

Picture Picture::loadInFull(const std::filesystem::path& path) {
  const Bytes bytes = readFile(path);
  return within(textOf(path), [&] { return decodePicture(bytes, true); });
}

void Picture::save(const std::filesystem::path& path) const { save(path, defaultQuality); }

void Picture::save(const std::filesystem::path& path, unsigned quality) const {
  formatFor(path);
  writeFile(path, encodePictureFor(*this, path, quality));
}

}  // namespace kerare
