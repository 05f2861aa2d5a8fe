#include <fmt/format.h>

#include <cmath>

#include "commands.hpp"
#include "values.hpp"

namespace kerare::cli {

void runCompare(const Options& options) {
  if (options.output) {
    if (Picture::formatFor(*options.output) != PixelFormat::Srgb8)
      failUsage("-o", *options.output, "a .png, a .jpg, a .webp or an .avif");
    for (const std::string& input : options.inputs) {
      if (std::error_code ignored; std::filesystem::equivalent(input, *options.output, ignored))
        failUsage("-o", *options.output, "another file than those that are compared");
    }
  }
  const Picture first = Picture::loadInFull(options.inputs[0]);
  const Picture second = Picture::loadInFull(options.inputs[1]);
  Comparison result;
  try {
    result = compare(first, second);
  } catch (const Error& error) {
    throw Error(error.kind(), fmt::format("{} and {}: {}", options.inputs[0], options.inputs[1], error.what()));
  }
  if (options.output) result.difference.save(*options.output);
  if (options.json) {
    fmt::print("{{\"width\": {}, \"height\": {}, \"psnr\": {}, \"flip\": {:.6f}}}\n", first.width, first.height,
               std::isinf(result.psnr) ? "null" : fmt::format("{:.4f}", result.psnr), result.flip);
  } else {
    fmt::print("PSNR: {:.2f} dB\nFLIP: {:.4f}\n", result.psnr, result.flip);
  }
}

}  // namespace kerare::cli
