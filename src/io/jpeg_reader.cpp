#include "io/jpeg_reader.hpp"

#include <csetjmp>
#include <cstdio>
// libjpeg's headers need those above, and this order.
#include <jpeglib.h>
// Its messages' codes.
#include <jerror.h>

#include <algorithm>
#include <array>

#include "core/error.hpp"
#include "io/bitmap_reader.hpp"

namespace kerare {
namespace {

/// Each scan of a progressive file takes a pass over the whole picture.
constexpr int mostJpegScans = 500;

/// libjpeg reports an error by not returning, so each call to it goes through `call`.
class JpegFile {
 public:
  jpeg_decompress_struct info{};

  JpegFile() {
    info.err = jpeg_std_error(&errors_);
    info.client_data = this;
    errors_.error_exit = leave;
    // Harmless oddities are warnings to libjpeg, but so is a file that ends early.
    errors_.emit_message = [](j_common_ptr common, int level) {
      if (level < 0 && common->err->msg_code == JWRN_JPEG_EOF) leave(common);
    };
    progress_.progress_monitor = [](j_common_ptr common) {
      if (static_cast<JpegFile*>(common->client_data)->info.input_scan_number > mostJpegScans) leave(common);
    };
  }
  JpegFile(const JpegFile&) = delete;
  JpegFile& operator=(const JpegFile&) = delete;
  ~JpegFile() { jpeg_destroy_decompress(&info); }

  uvec2 readHeader(ByteSpan bytes) {
    call([&] {
      jpeg_create_decompress(&info);
      info.progress = &progress_;
      jpeg_mem_src(&info, bytes.data(), bytes.size());
      jpeg_read_header(&info, TRUE);
    });
    checkPictureSize(info.image_width, info.image_height);
    return {info.image_width, info.image_height};
  }

  /// `work` must hold nothing that has a destructor.
  template <typename Work>
  void call(const Work& work) {
    if (setjmp(exit_) != 0) refuse();
    work();
  }

 private:
  static void leave(j_common_ptr common) { std::longjmp(static_cast<JpegFile*>(common->client_data)->exit_, 1); }

  [[noreturn]] void refuse() {
    if (info.input_scan_number > mostJpegScans)
      failInput("the JPEG has more scans than the limit of {}", mostJpegScans);
    std::array<char, JMSG_LENGTH_MAX> message{};
    errors_.format_message(reinterpret_cast<j_common_ptr>(&info), message.data());
    const bool valid = errors_.msg_code == JERR_BAD_PRECISION || errors_.msg_code == JERR_SOF_UNSUPPORTED ||
                       errors_.msg_code == JERR_CONVERSION_NOTIMPL;
    failInput("{}: {}", valid ? "this kind of JPEG is not read" : "damaged JPEG", message.data());
  }

  jpeg_error_mgr errors_{};
  jpeg_progress_mgr progress_{};
  std::jmp_buf exit_{};
};

std::span<const jpeg_component_info> componentsOf(const jpeg_decompress_struct& info) {
  return {info.comp_info, static_cast<std::size_t>(info.num_components)};
}

void readJpegRows(JpegFile& file, Bitmap& bitmap) {
  file.call([&] {
    jpeg_start_decompress(&file.info);
    while (file.info.output_scanline < bitmap.height) {
      JSAMPROW row = &bitmap.rgba[std::size_t{4} * bitmap.width * file.info.output_scanline];
      jpeg_read_scanlines(&file.info, &row, 1);
    }
  });
}

/// libjpeg stretches a component only by whole factors, where the standard also allows 3 to 2 and 4 to 3.
void readJpegPlanes(JpegFile& file, Bitmap& bitmap) {
  jpeg_decompress_struct& info = file.info;
  const uvec2 finest(info.max_h_samp_factor, info.max_v_samp_factor);
  constexpr std::size_t mostRows = std::size_t{MAX_SAMP_FACTOR} * DCTSIZE;
  const std::size_t stride = bitmap.width + mostRows;
  Bytes band(4 * mostRows * stride);
  std::array<JSAMPROW, 4 * mostRows> rows{};
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = &band[i * stride];
  std::array<JSAMPARRAY, 4> planes{rows.data(), &rows[mostRows], &rows[2 * mostRows], &rows[3 * mostRows]};
  info.raw_data_out = TRUE;
  file.call([&] { jpeg_start_decompress(&info); });
  for (uint y = 0; y < bitmap.height; ++y) {
    const uint inBand = y % (finest.y * DCTSIZE);
    if (inBand == 0) file.call([&] { jpeg_read_raw_data(&info, planes.data(), finest.y * DCTSIZE); });
    for (std::size_t c = 0; c < componentsOf(info).size(); ++c) {
      const uvec2 own(info.comp_info[c].h_samp_factor, info.comp_info[c].v_samp_factor);
      for (uint x = 0; x < bitmap.width; ++x) {
        const uvec2 nearest = (2U * uvec2(x, inBand) + 1U) * own / (2U * finest);
        bitmap.rgba[4 * (std::size_t{y} * bitmap.width + x) + c] = planes[c][nearest.y][nearest.x];
      }
    }
  }
  if (info.jpeg_color_space != JCS_YCbCr && info.jpeg_color_space != JCS_YCCK) return;
  // ITU-T T.871, section 7.
  for (std::size_t i = 0; i < bitmap.rgba.size(); i += 4) {
    const vec3 ycc = vec3(bitmap.rgba[i], bitmap.rgba[i + 1], bitmap.rgba[i + 2]) - vec3(0, 128, 128);
    vec3 rgb = ycc.x + vec3(1.402F * ycc.z, -0.344136F * ycc.y - 0.714136F * ycc.z, 1.772F * ycc.y);
    if (info.jpeg_color_space == JCS_YCCK) rgb = 255.0F - rgb;
    std::ranges::transform(std::array{rgb.r, rgb.g, rgb.b}, &bitmap.rgba[i], [](float value) {
      return static_cast<std::uint8_t>(std::clamp(std::lround(value), 0L, 255L));
    });
  }
}

/// Adobe's tools store inks inverted, and mark the file; others store them straight.
void inksToRgb(Bitmap& bitmap, bool inverted) {
  for (std::size_t i = 0; i < bitmap.rgba.size(); i += 4) {
    std::uint8_t* texel = &bitmap.rgba[i];
    const auto paper = [&](int channel) { return inverted ? texel[channel] : 255 - texel[channel]; };
    for (int channel = 0; channel < 3; ++channel) {
      texel[channel] = static_cast<std::uint8_t>((paper(channel) * paper(3) + 127) / 255);
    }
    texel[3] = 255;
  }
}

}  // namespace

uvec2 jpegSize(ByteSpan bytes) { return JpegFile().readHeader(bytes); }

Bitmap decodeJpeg(ByteSpan bytes) {
  JpegFile file;
  const uvec2 size = file.readHeader(bytes);
  jpeg_decompress_struct& info = file.info;
  Bitmap bitmap{size.x, size.y, Bytes(std::size_t{4} * size.x * size.y, 255)};
  const bool inks = info.out_color_space == JCS_CMYK;
  const bool fractional = std::ranges::any_of(componentsOf(info), [&](const jpeg_component_info& component) {
    return info.max_h_samp_factor % component.h_samp_factor != 0 ||
           info.max_v_samp_factor % component.v_samp_factor != 0;
  });
  if (!inks) info.out_color_space = JCS_EXT_RGBA;
  fractional&& info.jpeg_color_space != JCS_UNKNOWN ? readJpegPlanes(file, bitmap) : readJpegRows(file, bitmap);
  if (inks) inksToRgb(bitmap, info.saw_Adobe_marker != 0);
  return bitmap;
}

}  // namespace kerare
