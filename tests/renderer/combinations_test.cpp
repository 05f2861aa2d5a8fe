// Techniques break where they meet.

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <random>

#include "support/everything.hpp"

namespace kerare::test {
namespace {

bool isSlowOrNeedsAFile(const SettingInfo& setting) {
  for (const char* start : {"samples", "ground.res", "ground.rays", "probes.c", "probes.rays", "simulation.",
                            "particles.pool", "shadows.resolution", "shadows.local_atlas"}) {
    if (setting.key.starts_with(start)) return true;
  }
  return setting.type == SettingInfo::Type::Path || setting.type == SettingInfo::Type::Text;
}

/// Numbers are as often at an end of their range as near their default.
std::string randomValue(const SettingInfo& setting, const std::string& usual, std::mt19937& random) {
  using Type = SettingInfo::Type;
  if (setting.type == Type::Flag) return usual == "true" ? "false" : "true";
  if (setting.type == Type::Choice) return setting.choices[random() % setting.choices.size()];
  const double share = std::uniform_real_distribution()(random);
  const std::array values{setting.low, setting.high,
                          glm::mix(setting.low, std::min(setting.high, setting.low + 4), share),
                          glm::clamp(std::stod(usual) * 2 * share, setting.low, setting.high)};
  const double value = values[random() % values.size()];
  if (setting.type == Type::Color) return fmt::format("{0},{0},{0}", value);
  return fmt::format("{}", setting.type == Type::Integer ? std::ceil(value) : value);
}

/// Also returns them as flags, to show with a failure.
std::pair<Settings, std::string> randomSettings(std::mt19937& random) {
  const std::string preset = Settings::presets()[random() % Settings::presets().size()];
  Settings settings = smallSettings(preset);
  std::string flags = "--preset " + preset;
  if (random() % 2 == 0) {
    settings.applyLook("cinematic");
    flags += " --look cinematic";
  }
  for (const SettingInfo& setting : Settings::describe()) {
    if (isSlowOrNeedsAFile(setting) || random() % (setting.key.starts_with("debug.") ? 20 : 6) != 0) continue;
    const std::string value = randomValue(setting, settings.get(setting.key), random);
    settings.set(setting.key, value);
    flags += " --set " + setting.key + "=" + value;
  }
  return {settings, flags};
}

// As many seeds as a minute allows, and at least three: each compiles pipelines of its own, unless Mesa has them
// cached. KERARE_SEEDS=FIRST:END tries those, however long they take.
TEST(Combinations, OfRandomSettingsAtOddSizesAreSound) {
  const char* chosen = std::getenv("KERARE_SEEDS");
  const std::string seeds = chosen != nullptr ? chosen : "0:100";
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
  for (auto seed = std::stoul(seeds); seed < std::stoul(seeds.substr(seeds.find(':') + 1)); ++seed) {
    if (chosen == nullptr && seed >= 3 && std::chrono::steady_clock::now() > deadline) break;
    std::mt19937 random(seed);
    const auto [settings, flags] = randomSettings(random);
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, flags));
    Scene scene = everything();
    for (const uvec2 size : {uvec2(1, 1), uvec2(17, 9), uvec2(2 + random() % 40, 2 + random() % 40)}) {
      Shot shot = shotOfEverything(size);
      for (int frame = 0; frame < 3; ++frame) {
        scene.setTime(frame / 30.0);
        shot.cut = frame == 0;
        shot.camera.eye.x += 0.1;
        Picture picture;
        const std::string error = errorOf([&] {
          picture = frame < 2 ? renderer().frame(scene, shot, settings) : renderer().still(scene, shot, settings);
        });
        ASSERT_EQ(error, "no error") << size.x << "x" << size.y << ", frame " << frame;
        EXPECT_EQ(std::ranges::count_if(picture.linear, [](float value) { return std::isfinite(value); }),
                  4 * size.x * size.y)
            << size.x << "x" << size.y << ", frame " << frame;
      }
    }
  }
}

TEST(OptionalFeatures, EachCanBeDoneWithout) {
  const Scene scene = everything();
  const Shot shot = shotOfEverything({64, 40});
  const Settings settings = smallSettings("standard").set("textures.compression", "always");
  const Picture usual = renderer().still(scene, shot, settings);
  for (const char* feature : {"int64", "ray-queries", "bc", "anisotropy", "host-memory", "cpu-paths"}) {
    setenv("KERARE_WITHOUT", feature, 1);
    Renderer lacking({.validate = true});
    unsetenv("KERARE_WITHOUT");
    EXPECT_GT(psnr(lacking.still(scene, shot, settings), usual), 38) << feature;
  }
  setenv("KERARE_WITHOUT", "wings", 1);
  EXPECT_TRUE(errorOf([] { const Renderer lacking; }).starts_with("KERARE_WITHOUT: 'wings'"));
  unsetenv("KERARE_WITHOUT");
}

}  // namespace
}  // namespace kerare::test
