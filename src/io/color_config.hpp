#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "io/cube_reader.hpp"

namespace kerare {

/// An OpenColorIO config that has been read and checked.
struct ColorConfig;

/// The way through a config from the scene's light to a display's signal. An empty name is the config's default.
struct ColorView {
  std::string input{}, display{}, view{}, look{};

  bool operator==(const ColorView&) const = default;
};

std::shared_ptr<const ColorConfig> loadColorConfig(const std::filesystem::path& path);

/// Turns each colour into the display's signal. An unknown name is an error that lists the known ones.
void applyColorView(const ColorConfig& config, const ColorView& view, std::span<vec3> colors);

}  // namespace kerare
