#include "support/picture_files.hpp"

#include <cstdio>
// It needs the header above.
#include <jpeglib.h>

#include <cstdlib>

namespace kerare::test {
namespace {

constexpr uint jpegSide = 96;

/// The components as they are to be stored, each at its own size.
void writeJpegPlanes(jpeg_compress_struct& info, const Bytes& left, const Bytes& right) {
  std::vector<Bytes> lines;
  std::vector<std::vector<JSAMPROW>> rows;
  std::vector<JSAMPARRAY> planes;
  lines.reserve(left.size());
  rows.reserve(left.size());
  planes.reserve(left.size());
  for (std::size_t c = 0; c < left.size(); ++c) {
    Bytes& line = lines.emplace_back(info.comp_info[c].downsampled_width / 2, left[c]);
    line.resize(jpegSide, right[c]);
    planes.push_back(rows.emplace_back(4 * DCTSIZE, line.data()).data());
  }
  while (info.next_scanline < jpegSide) jpeg_write_raw_data(&info, planes.data(), info.max_v_samp_factor * DCTSIZE);
}

}  // namespace

Bytes packed(std::string_view widths, const std::vector<std::int64_t>& numbers) {
  Bytes bytes;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    for (int k = 0; k < widths.at(i) - '0'; ++k) bytes.push_back(static_cast<std::uint8_t>(numbers[i] >> 8 * k));
  }
  return bytes;
}

Bytes joined(const std::vector<Bytes>& parts) {
  Bytes bytes;
  for (const Bytes& part : parts) bytes.insert(bytes.end(), part.begin(), part.end());
  return bytes;
}

Bytes ktx2Of(uvec2 size, uint format, const Bytes& level, uint scheme, const Ktx2Extras& extras) {
  const std::string pair = extras.key + '\0' + extras.value + '\0';
  const Bytes pairs = joined({packed("4", {std::ssize(pair)}), {pair.begin(), pair.end()}});
  const std::int64_t pairsAt = 104 + std::ssize(extras.descriptor);
  const std::int64_t globalAt = pairsAt + std::ssize(pairs);
  return joined(
      {packed("444444444444", {0x58544bab, 0xbb303220, 0x0a1a0a0d, format, 1, size.x, size.y, 0, 0, 1, 1, scheme}),
       packed("444488",
              {104, std::ssize(extras.descriptor), pairsAt, std::ssize(pairs), globalAt, std::ssize(extras.global)}),
       packed("888", {globalAt + std::ssize(extras.global), std::ssize(level), 0}), extras.descriptor, pairs,
       extras.global, level});
}

Bytes jpegOf(const Bytes& left, const Bytes& right, const JpegCoding& coding) {
  jpeg_compress_struct info{};
  jpeg_error_mgr errors{};
  info.err = jpeg_std_error(&errors);
  jpeg_create_compress(&info);
  std::uint8_t* start = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&info, &start, &size);
  info.image_width = info.image_height = jpegSide;
  info.input_components = static_cast<int>(left.size());
  info.in_color_space = static_cast<J_COLOR_SPACE>(coding.given);
  jpeg_set_defaults(&info);
  jpeg_set_colorspace(&info, static_cast<J_COLOR_SPACE>(coding.stored));
  jpeg_set_quality(&info, 100, TRUE);
  for (std::size_t c = 0; c < left.size(); ++c) {
    const uvec2 sampling = c < coding.sampling.size() ? coding.sampling[c] : uvec2(1);
    info.comp_info[c].h_samp_factor = static_cast<int>(sampling.x);
    info.comp_info[c].v_samp_factor = static_cast<int>(sampling.y);
  }
  if (coding.progressive) jpeg_simple_progression(&info);
  info.raw_data_in = coding.given == coding.stored ? TRUE : FALSE;
  jpeg_start_compress(&info, TRUE);
  if (coding.given == coding.stored) writeJpegPlanes(info, left, right);
  Bytes line = joined({joined(std::vector(jpegSide / 2, left)), joined(std::vector(jpegSide / 2, right))});
  for (JSAMPROW row = line.data(); info.next_scanline < jpegSide;) jpeg_write_scanlines(&info, &row, 1);
  jpeg_finish_compress(&info);
  jpeg_destroy_compress(&info);
  Bytes bytes(start, start + size);
  std::free(start);
  return bytes;
}

}  // namespace kerare::test
