#include "kerare/settings.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "kerare/scene_file.hpp"
#include "renderer/presets.hpp"

namespace kerare {

Settings::Settings() : Settings(defaultPreset) {}
Settings::Settings(std::string_view preset) : values_(std::make_unique<FrameSettings>(presetSettings(preset))) {}
Settings::Settings(const Settings& other) : values_(std::make_unique<FrameSettings>(*other.values_)) {}
Settings::~Settings() = default;

Settings& Settings::operator=(const Settings& other) {
  if (this != &other) *values_ = *other.values_;
  return *this;
}

Settings& Settings::applyLook(std::string_view look) {
  kerare::applyLook(*values_, look);
  return *this;
}

Settings& Settings::set(std::string_view key, std::string_view value) {
  const Fields fields = values_->fields();
  const Fields::Field& field = fields.at(key);
  within(field.info.key, [&] { field.parse(field.info.type == SettingInfo::Type::Path ? value : trim(value)); });
  return *this;
}

Settings& Settings::set(std::string_view key, double value) { return set(key, fmt::format("{}", value)); }

std::string Settings::get(std::string_view key) const { return values_->fields().at(key).print(); }

std::vector<SettingInfo> Settings::describe() {
  FrameSettings defaults;
  const Fields fields = defaults.fields();
  std::vector<SettingInfo> all;
  for (const Fields::Field& field : fields.all()) all.push_back(field.info);
  return all;
}

std::vector<std::string> Settings::presets() { return presetNames(); }

std::vector<std::string> Settings::looks() { return lookNames(); }

Settings SceneFile::settings() const {
  Settings result = preset.empty() ? Settings() : Settings(preset);
  if (!look.empty()) result.applyLook(look);
  for (const auto& [key, value] : changes) result.set(key, value);
  return result;
}

}  // namespace kerare
