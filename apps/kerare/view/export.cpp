#include "view/export.hpp"

#include <fmt/format.h>

#include "text.hpp"

namespace kerare::cli {

std::string commandLineOf(const Document& document, unsigned width, unsigned height) {
  const Options options = document.optionsWithCamera();
  std::string line = "kerare render";
  const auto add = [&](const char* flag, const Options::Value& value) {
    if (value) line += fmt::format(" {} {}", flag, shellWord(*value));
  };
  for (const std::string& input : options.inputs) line += " " + shellWord(input);
  add("--size", fmt::format("{}x{}", width, height));
  add("--camera", options.camera);
  add("--eye", options.eye);
  add("--target", options.target);
  add("--fov", options.fov);
  add("--focal-length", options.focalLength);
  add("--scene", options.scene);
  add("--variant", options.variant);
  add("--up", options.up);
  add("--scale", options.scale);
  for (const std::string& clip : options.animations) add("--animation", clip);
  if (document.scene().time() != 0) add("--time", fmt::format("{}", document.scene().time()));
  if (options.confine) line += " --confine";
  add("--environment", options.environment);
  add("--environment-rotation", options.environmentRotation);
  add("--azimuth", options.azimuth);
  add("--elevation", options.elevation);
  add("--margin", options.margin);
  add("--ground", options.ground);
  add("--sun", options.sun);
  if (options.upright) line += " --upright";
  add("--shift", options.shift);
  add("--place", options.place);
  add("--date", options.date);
  add("--north", options.north);
  for (const std::string& section : options.sections) add("--section", section);
  add("--cap-color", options.capColor);
  add("--preset", options.preset);
  add("--look", options.look);
  if (options.raw) line += " --raw";
  add("--exposure", options.exposure);
  add("--background", options.background);
  add("--samples", options.samples);
  for (const std::string& assignment : options.settings) {
    if (!document.edits().contains(assignment.substr(0, assignment.find('=')))) add("--set", assignment);
  }
  for (const auto& [key, value] : document.edits()) add("--set", fmt::format("{}={}", key, value));
  return line;
}

std::filesystem::path unusedName(const Document& document, const char* extension) {
  const std::vector<std::string>& inputs = document.options().inputs;
  const std::string first = inputs.empty() ? "kerare" : inputs[0];
  const std::string stem = std::filesystem::path(first.starts_with("demo:") ? first.substr(5) : first).stem().string();
  for (unsigned number = 1;; ++number) {
    std::filesystem::path name = fmt::format("{}-{:03}{}", stem, number, extension);
    if (std::error_code ignored; !std::filesystem::exists(std::filesystem::symlink_status(name, ignored))) return name;
  }
}

}  // namespace kerare::cli
