#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "kerare/export.hpp"
#include "kerare/projection.hpp"

namespace kerare {

/// How a picture's values are stored, and so which of its arrays holds them.
enum class PixelFormat {
  Srgb8,   ///< for display: after the tone curve, with straight alpha
  Linear,  ///< for further work: exposed but with no tone curve, with premultiplied alpha
  Hdr10,   ///< for an HDR display: 16 bits of PQ with Rec. 2020 primaries, with straight alpha
  Srgb16,  ///< as `Srgb8`, in 16 bits and with no dither
};

/// RGBA pixels, top row first, in whichever of the arrays its format names.
struct KERARE_API Picture {
  unsigned width = 0, height = 0;
  PixelFormat format = PixelFormat::Srgb8;
  std::vector<std::uint8_t> srgb8{};
  std::vector<float> linear{};
  std::vector<std::uint16_t> hdr10{};
  std::vector<std::uint16_t> srgb16{};
  Projection projection = Projection::Flat;  ///< `save` marks a panorama as one, where the format has a way to

  /// Reads a PNG, a JPEG, a WebP or an AVIF: as `Hdr10` if it says so, and otherwise as `Srgb8`.
  static Picture load(const std::filesystem::path& path);
  /// The same with no loss: as `Srgb16` if it has more than 8 bits, and an EXR as `Linear`.
  static Picture loadInFull(const std::filesystem::path& path);

  /// Writes a file that names its colour space, whole or not at all: a .jpg or a .webp from `Srgb8`, a .png or an .avif
  /// from that, `Srgb16` or `Hdr10`, or an .exr from `Linear`. A JPEG has no alpha, so there the picture lies on white.
  void save(const std::filesystem::path& path) const;
  /// `quality` is from 1 to 100, and 90 without it. At 100, a WebP and an 8-bit AVIF lose nothing.
  void save(const std::filesystem::path& path, unsigned quality) const;

  /// The format to render for a file of this name. It is an `Error` if no such file can be written.
  static PixelFormat formatFor(const std::filesystem::path& path);
};

}  // namespace kerare
