#include <csetjmp>
#include <cstdio>
// libjpeg's headers need those above.
#include <jpeglib.h>

#include <array>
#include <cstdlib>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "io/photo_writers.hpp"
#include "io/srgb_profile.hpp"
#include "io/xmp.hpp"

namespace kerare {
namespace {

/// From here up, colour keeps its full resolution.
constexpr unsigned fullChromaQuality = 85;

Bytes layOnWhite(ByteSpan rgba) {
  Bytes rgb(rgba.size() / 4 * 3);
  for (std::size_t i = 0; i < rgb.size(); ++i) {
    const std::uint8_t alpha = rgba[i / 3 * 4 + 3];
    rgb[i] = alpha == 0 ? 255 : rgba[i + i / 3];
    if (alpha == 0 || alpha == 255) continue;
    const float light =
        std::lerp(1.0F, srgbToLinear(static_cast<float>(rgb[i]) / 255), static_cast<float>(alpha) / 255);
    rgb[i] = static_cast<std::uint8_t>(std::lround(255 * linearToSrgb(light)));
  }
  return rgb;
}

/// libjpeg reports an error by not returning, so `compress` holds nothing that has a destructor.
class JpegOutput {
 public:
  JpegOutput() {
    info_.err = jpeg_std_error(&errors_);
    info_.client_data = this;
    errors_.error_exit = [](j_common_ptr common) {
      std::longjmp(static_cast<JpegOutput*>(common->client_data)->exit_, 1);
    };
    destination_.init_destination = destination_.term_destination = [](j_compress_ptr) {};
    destination_.empty_output_buffer = [](j_compress_ptr info) -> boolean {
      static_cast<JpegOutput*>(info->client_data)->grow();
      return TRUE;
    };
  }
  JpegOutput(const JpegOutput&) = delete;
  JpegOutput& operator=(const JpegOutput&) = delete;
  ~JpegOutput() { jpeg_destroy_compress(&info_); }

  Bytes encode(uvec2 size, Bytes rgb, unsigned quality, const std::string& packet) {
    const Bytes xmp = xmpSegment(packet);
    grow();
    if (!compress(size, rgb.data(), quality, xmp)) {
      std::array<char, JMSG_LENGTH_MAX> message{};
      errors_.format_message(reinterpret_cast<j_common_ptr>(&info_), message.data());
      fail(Error::Kind::Output, "cannot encode a JPEG: {}", message.data());
    }
    file_.resize(file_.size() - destination_.free_in_buffer);
    return std::move(file_);
  }

 private:
  static Bytes xmpSegment(const std::string& packet) {
    const std::string text = std::string("http://ns.adobe.com/xap/1.0/") + '\0' + packet;
    return {text.begin(), text.end()};
  }

  void grow() {
    const std::size_t used = file_.size();
    file_.resize(2 * used + 65536);
    destination_.next_output_byte = &file_[used];
    destination_.free_in_buffer = file_.size() - used;
  }

  bool compress(uvec2 size, std::uint8_t* rgb, unsigned quality, ByteSpan xmp) {
    if (setjmp(exit_) != 0) return false;
    jpeg_create_compress(&info_);
    info_.dest = &destination_;
    info_.image_width = size.x;
    info_.image_height = size.y;
    info_.input_components = 3;
    info_.in_color_space = JCS_RGB;
    jpeg_set_defaults(&info_);
    jpeg_set_quality(&info_, static_cast<int>(quality), TRUE);
    if (quality >= fullChromaQuality) info_.comp_info[0].h_samp_factor = info_.comp_info[0].v_samp_factor = 1;
    info_.optimize_coding = TRUE;
    jpeg_start_compress(&info_, TRUE);
    jpeg_write_marker(&info_, JPEG_APP0 + 1, xmp.data(), static_cast<unsigned>(xmp.size()));
    jpeg_write_icc_profile(&info_, srgbProfile().data(), static_cast<unsigned>(srgbProfile().size()));
    while (info_.next_scanline < info_.image_height) {
      JSAMPROW row = rgb + std::size_t{3} * info_.image_width * info_.next_scanline;
      jpeg_write_scanlines(&info_, &row, 1);
    }
    jpeg_finish_compress(&info_);
    return true;
  }

  jpeg_compress_struct info_{};
  jpeg_error_mgr errors_{};
  jpeg_destination_mgr destination_{};
  std::jmp_buf exit_{};
  Bytes file_;
};

}  // namespace

Bytes encodeJpeg(const Picture& picture, unsigned quality) {
  return JpegOutput().encode({picture.width, picture.height}, layOnWhite(picture.srgb8), quality, xmpOf(picture));
}

}  // namespace kerare
