#include "io/tiff_reader.hpp"

#include <tiffio.h>

#include <bit>
#include <cstdio>
#include <cstring>
#include <glm/gtc/packing.hpp>
#include <optional>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "io/bitmap_reader.hpp"
#include "io/row_order.hpp"
#include "io/stored_alpha.hpp"

namespace kerare {
namespace {

/// One strip or tile: the largest picture, as four floats a texel.
constexpr auto mostTiffBlockBytes = static_cast<tmsize_t>(16 * limits::pictureSide * limits::pictureSide);

/// An open file in memory, which keeps libtiff's first complaint and prints none.
class TiffFile {
 public:
  explicit TiffFile(ByteSpan bytes) : bytes_(bytes) {
    const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(TIFFOpenOptionsAlloc(),
                                                                                   TIFFOpenOptionsFree);
    TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), mostTiffBlockBytes);
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), complain, this);
    TIFFOpenOptionsSetWarningHandlerExtR(
        options.get(), [](TIFF*, void*, const char*, const char*, va_list) { return 1; }, nullptr);
    tiff_.reset(TIFFClientOpenExt(
        "TIFF", "rm", this, read, [](thandle_t, void*, tmsize_t) -> tmsize_t { return -1; }, seek,
        [](thandle_t) { return 0; }, [](thandle_t file) -> toff_t { return of(file).bytes_.size(); }, nullptr, nullptr,
        options.get()));
    check(tiff_ != nullptr);
  }
  TiffFile(const TiffFile&) = delete;
  TiffFile& operator=(const TiffFile&) = delete;

  [[nodiscard]] TIFF* get() const { return tiff_.get(); }

  template <typename Value = std::uint16_t>
  [[nodiscard]] uint field(ttag_t tag) const {
    Value value = 0;
    TIFFGetFieldDefaulted(get(), tag, &value);
    return value;
  }

  void check(bool succeeded) const {
    if (!succeeded) failInput("damaged TIFF: {}", complaint_[0] != 0 ? complaint_.data() : "the texels are cut off");
  }

  /// As the lines are stored.
  [[nodiscard]] uvec2 size() const {
    const uvec2 size(field<uint>(TIFFTAG_IMAGEWIDTH), field<uint>(TIFFTAG_IMAGELENGTH));
    checkPictureSize(size.x, size.y);
    return size;
  }

  /// Of a strip or a tile. A small picture may not claim large ones.
  [[nodiscard]] tmsize_t blockBytes() const {
    const tmsize_t bytes = TIFFIsTiled(get()) != 0 ? TIFFTileSize(get()) : TIFFStripSize(get());
    const tmsize_t most = std::clamp(tmsize_t{64} * size().x * size().y, tmsize_t{64} << 20, mostTiffBlockBytes);
    check(bytes > 0);
    if (bytes > most) failInput("a strip or tile of {} bytes is over the limit of {}", bytes, most);
    return bytes;
  }

  [[nodiscard]] RowOrder order() const {
    const uint corner = (field(TIFFTAG_ORIENTATION) - 1) % 4;
    return {corner == 1 || corner == 2, corner >= 2, field(TIFFTAG_ORIENTATION) >= ORIENTATION_LEFTTOP};
  }

  /// What the first sample after the colours is.
  [[nodiscard]] std::optional<uint> extraSample() const {
    std::uint16_t count = 0;
    const std::uint16_t* kinds = nullptr;
    TIFFGetFieldDefaulted(get(), TIFFTAG_EXTRASAMPLES, &count, &kinds);
    return count > 0 ? std::optional<uint>(kinds[0]) : std::nullopt;
  }

 private:
  static TiffFile& of(thandle_t file) { return *static_cast<TiffFile*>(file); }

  static tmsize_t read(thandle_t file, void* to, tmsize_t most) {
    const ByteSpan rest = of(file).bytes_.subspan(std::min<std::size_t>(of(file).at_, of(file).bytes_.size()));
    const std::size_t count = std::min(static_cast<std::size_t>(most), rest.size());
    std::copy_n(rest.begin(), count, static_cast<std::uint8_t*>(to));
    of(file).at_ += count;
    return static_cast<tmsize_t>(count);
  }

  static toff_t seek(thandle_t file, toff_t offset, int from) {
    if (from != SEEK_SET) offset += from == SEEK_CUR ? of(file).at_ : of(file).bytes_.size();
    return of(file).at_ = offset;
  }

  [[gnu::format(printf, 4, 0)]] static int complain(TIFF* /*tiff*/, void* file, const char* /*module*/,
                                                    const char* format, va_list values) {
    auto& complaint = of(file).complaint_;
    if (complaint[0] == 0) std::vsnprintf(complaint.data(), complaint.size(), format, values);
    return 1;
  }

  ByteSpan bytes_;
  toff_t at_ = 0;
  std::array<char, 200> complaint_{};
  std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

/// Grey or RGB in whole bytes. libtiff's own conversion would multiply these by alpha, and refuses floats.
struct TiffSamples {
  uint bytes, count, colors;
  bool isFloat, inPlanes;

  static std::optional<TiffSamples> of(const TiffFile& file) {
    const uint bits = file.field(TIFFTAG_BITSPERSAMPLE);
    const uint format = file.field(TIFFTAG_SAMPLEFORMAT);
    const uint space = file.field(TIFFTAG_PHOTOMETRIC);
    const TiffSamples samples{bits / 8, file.field(TIFFTAG_SAMPLESPERPIXEL), space == PHOTOMETRIC_RGB ? 3U : 1U,
                              format == SAMPLEFORMAT_IEEEFP, file.field(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE};
    const bool known = (space == PHOTOMETRIC_RGB || space == PHOTOMETRIC_MINISBLACK) &&
                       (format == SAMPLEFORMAT_UINT || samples.isFloat) &&
                       (bits == 16 || bits == 32 || (bits == 8 && !samples.isFloat));
    return known && samples.count >= samples.colors ? std::optional(samples) : std::nullopt;
  }

  [[nodiscard]] std::uint8_t toByte(const std::uint8_t* sample) const {
    if (bytes == 1) return *sample;
    uint bits = 0;
    std::memcpy(&bits, sample, bytes);
    double value = bits / (bytes == 2 ? 65535.0 : 4294967295.0);
    if (isFloat)
      value = bytes == 2 ? glm::unpackHalf1x16(static_cast<std::uint16_t>(bits)) : std::bit_cast<float>(bits);
    return static_cast<std::uint8_t>(value > 0 ? std::lround(255 * std::min(value, 1.0)) : 0);
  }

  /// Copies the samples from `first` to `last` of a strip or a tile.
  void place(ByteSpan block, uvec2 corner, uvec2 size, uint first, uint last, Bitmap& bitmap) const {
    const std::size_t stride = inPlanes ? 1 : count;
    const uvec2 shown = glm::min(size, uvec2(bitmap.width, bitmap.height) - corner);
    if (block.size() < stride * bytes * size.x * shown.y) failInput("damaged TIFF: row {} is cut off", corner.y);
    for (std::size_t i = 0; i < std::size_t{shown.x} * shown.y; ++i) {
      const std::size_t x = i % shown.x;
      const std::size_t y = i / shown.x;
      std::uint8_t* texel = &bitmap.rgba[4 * ((corner.y + y) * bitmap.width + corner.x + x)];
      for (uint sample = first; sample <= last; ++sample) {
        const std::uint8_t value = toByte(&block[((y * size.x + x) * stride + sample - first) * bytes]);
        std::fill_n(texel + (sample < colors ? sample : 3), sample == 0 && colors == 1 ? 3 : 1, value);
      }
    }
  }
};

void readTiffSamples(const TiffFile& file, const TiffSamples& samples, Bitmap& bitmap) {
  TIFF* tiff = file.get();
  const bool tiled = TIFFIsTiled(tiff) != 0;
  const uvec2 step = tiled ? uvec2(file.field<uint>(TIFFTAG_TILEWIDTH), file.field<uint>(TIFFTAG_TILELENGTH))
                           : uvec2(bitmap.width, std::min(file.field<uint>(TIFFTAG_ROWSPERSTRIP), bitmap.height));
  checkPictureSize(step.x, step.y);
  const tmsize_t blockBytes = file.blockBytes();
  Bytes block(static_cast<std::size_t>(blockBytes));
  const uint last = std::min(samples.count - 1, samples.colors);
  const uvec2 blocks(divideUp(bitmap.width, step.x), divideUp(bitmap.height, step.y));
  for (uint plane = 0; plane <= (samples.inPlanes ? last : 0); ++plane) {
    for (uint i = 0; i < blocks.x * blocks.y; ++i) {
      const uint number = plane * blocks.x * blocks.y + i;
      const tmsize_t got = (tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(tiff, number, block.data(), blockBytes);
      file.check(got > 0);
      samples.place(ByteSpan(block).first(static_cast<std::size_t>(got)), uvec2(i % blocks.x, i / blocks.x) * step,
                    step, plane, samples.inPlanes ? plane : last, bitmap);
    }
  }
}

/// Palettes, inks, YCbCr, Lab, and samples of less than a byte.
void convertTiff(const TiffFile& file, Bitmap& bitmap) {
  static_cast<void>(file.blockBytes());
  std::array<char, 1024> cause{};
  if (TIFFRGBAImageOK(file.get(), cause.data()) == 0) failInput("this kind of TIFF is not read: {}", cause.data());
  std::vector<std::uint32_t> texels(bitmap.rgba.size() / 4);
  // Asked for the file's own orientation, libtiff turns nothing.
  file.check(TIFFReadRGBAImageOriented(file.get(), bitmap.width, bitmap.height, texels.data(),
                                       static_cast<int>(file.field(TIFFTAG_ORIENTATION)), 1) != 0);
  std::memcpy(bitmap.rgba.data(), texels.data(), bitmap.rgba.size());
}

}  // namespace

uvec2 tiffSize(ByteSpan bytes) {
  const TiffFile file(bytes);
  return file.order().turned(file.size());
}

Bitmap decodeTiff(ByteSpan bytes) {
  const TiffFile file(bytes);
  const uvec2 stored = file.size();
  Bitmap bitmap{stored.x, stored.y, Bytes(std::size_t{4} * stored.x * stored.y, 255)};
  const auto samples = TiffSamples::of(file);
  samples ? readTiffSamples(file, *samples, bitmap) : convertTiff(file, bitmap);
  if (file.extraSample() == EXTRASAMPLE_ASSOCALPHA) divideByAlpha(bitmap);
  if (file.extraSample() == EXTRASAMPLE_UNSPECIFIED) makeOpaqueIfPadded(bitmap);
  const uvec2 size = file.order().turned(stored);
  file.order().straighten(bitmap.rgba, size);
  return {size.x, size.y, std::move(bitmap.rgba)};
}

}  // namespace kerare
