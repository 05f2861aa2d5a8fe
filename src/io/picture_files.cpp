// The public functions that read and write whole picture files.

#include <algorithm>

#include "core/error.hpp"
#include "io/bitmap_reader.hpp"
#include "io/exr.hpp"
#include "io/hdr10_png.hpp"
#include "io/png_writer.hpp"
#include "io/radiance_reader.hpp"
#include "kerare/picture.hpp"

namespace kerare {
namespace {

Panorama decodePanorama(ByteSpan bytes, const std::string& name) {
  if (asText(bytes).starts_with("#?")) return decodeRadiance(bytes);
  if (asText(bytes).starts_with("\x76\x2f\x31\x01")) return decodeExr(bytes, ExrUse::Light, name);
  failInput("not a Radiance (.hdr) or OpenEXR (.exr) panorama");
}

}  // namespace

std::shared_ptr<const Bitmap> loadBitmap(const std::filesystem::path& path) {
  const Bytes bytes = readFile(path);
  return std::make_shared<const Bitmap>(within(path.string(), [&] { return decodeBitmap(bytes); }));
}

std::shared_ptr<const Panorama> loadPanorama(const std::filesystem::path& path) {
  const Bytes bytes = readFile(path);
  Panorama panorama = within(path.string(), [&] { return decodePanorama(bytes, path.string()); });
  for (float& value : panorama.rgb) value = value > 0 ? std::min(value, 1e20F) : 0;
  return std::make_shared<const Panorama>(std::move(panorama));
}

PixelFormat Picture::formatFor(const std::filesystem::path& path) {
  const std::string extension = extensionOf(path);
  if (extension != ".png" && extension != ".exr")
    failUsage("{}: a picture's name must end in .png or .exr", path.string());
  checkWritable(path);
  return extension == ".png" ? PixelFormat::Srgb8 : PixelFormat::Linear;
}

Picture Picture::load(const std::filesystem::path& path) {
  const Bytes bytes = readFile(path);
  return within(path.string(), [&] {
    if (std::optional<Picture> picture = decodeHdr10Png(bytes)) return std::move(*picture);
    Bitmap bitmap = decodeBitmap(bytes);
    return Picture{bitmap.width, bitmap.height, PixelFormat::Srgb8, std::move(bitmap.rgba)};
  });
}

void Picture::save(const std::filesystem::path& path) const {
  if ((formatFor(path) == PixelFormat::Linear) != (format == PixelFormat::Linear)) {
    failUsage("{}: a PNG takes PixelFormat::Srgb8 or Hdr10, and an EXR takes PixelFormat::Linear", path.string());
  }
  std::size_t values = format == PixelFormat::Srgb8 ? srgb8.size() : linear.size();
  if (format == PixelFormat::Hdr10) values = hdr10.size();
  if (values == 0 || values != std::size_t{4} * width * height) {
    failUsage("{}: the picture holds {} values, which is not {}x{} RGBA pixels", path.string(), values, width, height);
  }
  if (format != PixelFormat::Linear) {
    writeFile(path,
              format == PixelFormat::Srgb8 ? encodePng(width, height, srgb8) : encodeHdr10Png(width, height, hdr10));
    return;
  }
  std::vector<ExrChannel> channels;
  for (const char* name : {"R", "G", "B", "A"}) channels.push_back({name, &linear[channels.size()], 4 * sizeof(float)});
  writeFile(path, encodeExr(width, height, channels));
}

}  // namespace kerare
