#pragma once

#include <optional>
#include <string>
#include <vector>

namespace kerare::cli {

enum class Command { Render, View, Explain, Bake, Cook, Encode, Bench, Info, Settings, Check, Compare };

/// The command line, as typed. Values are parsed where they are used.
struct Options {
  using Value = std::optional<std::string>;

  Command command = Command::Render;
  std::vector<std::string> inputs;
  Value output, size, device;
  Value eye, target, fov, focalLength, camera;
  Value environment, sun, exposure, background;
  Value preset, look, samples, aov, aovFormat, classes;
  Value intrinsics, distortion, pose, axes, cameras;
  bool fisheye = false;
  Value azimuth, elevation, margin, environmentRotation, ground, quality, bits;
  Value scene, variant, up, scale;
  Value shift, panorama, place, date, north, capColor;
  std::vector<std::string> sections;
  bool upright = false;
  Value time, frames, fps, inBetween;
  Value turntable;  ///< empty if the flag has no value
  std::vector<std::string> settings, animations;
  bool confine = false;
  bool each = false;
  bool skipExisting = false;
  bool quiet = false;
  bool raw = false;
  bool hdr = false;
  bool json = false;
  bool markdown = false;
  bool validate = false;
};

/// Whether `render` is to make numbered frames or a video, and not a still.
bool isFilm(const Options& options);

/// Nothing if the arguments only asked for help or the version, which has then been printed.
std::optional<Options> parseArguments(const std::vector<std::string>& words);

}  // namespace kerare::cli
