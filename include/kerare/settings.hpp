#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "kerare/export.hpp"

namespace kerare {

/// One key of `Settings`, with what an editor needs to show it.
struct SettingInfo {
  enum class Type { Flag, Integer, Number, Choice, Color, Path, Text };

  std::string key;
  Type type = Type::Flag;
  double low = 0, high = 0;  ///< for numbers and the channels of colours
  std::vector<std::string> choices;
  std::string unit;
  std::string help;
};

/// How to draw: a preset, and changes to it by key. docs/settings.md lists the keys.
class KERARE_API Settings {
 public:
  /// The default preset.
  Settings();
  /// One of `presets`. Any other name is an `Error`.
  explicit Settings(std::string_view preset);
  Settings(const Settings& other);
  Settings& operator=(const Settings& other);
  ~Settings();

  /// Turns on a set of camera effects, such as `cinematic`, whatever the preset. Keys that are set later override it.
  Settings& applyLook(std::string_view look);

  /// Values are spelt as on the command line: `true`, `0.5`, `aces`, `1,0.5,0`.
  Settings& set(std::string_view key, std::string_view value);
  /// For numbers, and for flags as 0 or 1.
  Settings& set(std::string_view key, double value);
  /// The value of a key, spelt as `set` takes it.
  [[nodiscard]] std::string get(std::string_view key) const;

  /// Every key.
  static std::vector<SettingInfo> describe();
  /// The names that the constructor takes.
  static std::vector<std::string> presets();
  /// The names that `applyLook` takes.
  static std::vector<std::string> looks();

 private:
  friend struct Internals;
  std::unique_ptr<struct FrameSettings> values_;
};

}  // namespace kerare
