// What the first release offered. commands.txt has each command with its flags, and settings.txt each key with its
// choices or the ends of its range. Both are frozen.

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <gmock/gmock.h>

#include <map>
#include <nlohmann/json.hpp>

#include "apps/program.hpp"
#include "core/text.hpp"
#include "kerare/kerare.hpp"
#include "platform/files.hpp"

namespace kerare::test {
namespace {

using Promises = ProgramTest;
using testing::IsSupersetOf;

std::map<std::string, Words> frozenList(const char* name) {
  std::map<std::string, Words> list;
  const Bytes text = readFile(sourceFolder() / "tests/promises" / name);
  for (const std::string_view line : split(trim(asText(text)), '\n')) {
    const auto words = split(line, ' ');
    list[std::string(words[0])] = Words(words.begin() + 1, words.end());
  }
  return list;
}

std::map<std::string, std::vector<float>> channelsOf(const std::filesystem::path& path) {
  Imf::InputFile file(path.c_str());
  const Imath::V2i last = file.header().dataWindow().max;
  std::map<std::string, std::vector<float>> channels;
  Imf::FrameBuffer slices;
  for (auto channel = file.header().channels().begin(); channel != file.header().channels().end(); ++channel) {
    std::vector<float>& values = channels[std::string(channel.name()) + " " + std::to_string(channel.channel().type)];
    values.resize(std::size_t{1} * (last.x + 1) * (last.y + 1));
    slices.insert(channel.name(), Imf::Slice::Make(Imf::FLOAT, values.data(), file.header().dataWindow()));
  }
  file.setFrameBuffer(slices);
  file.readPixels(0, last.y);
  return channels;
}

TEST_F(Promises, TheProgramOfTheFirstReleaseRuns) {
  succeed({buildFolder() / "first_release", sourceFolder() / "tests/api/version-1"});
}

TEST_F(Promises, EveryCommandKeepsItsFlags) {
  const auto commands = frozenList("commands.txt");
  ASSERT_EQ(commands.size(), 8U);
  for (const auto& [command, flags] : commands) {
    const std::string help = succeed(kerare({command, "--help"}));
    Words offered;
    for (const std::string_view line : split(help, '\n')) {
      if (!line.starts_with("  -")) continue;
      for (const std::string_view flag : split(split(trim(line), ' ')[0], ',')) offered.emplace_back(flag);
    }
    EXPECT_THAT(offered, IsSupersetOf(flags)) << command;
  }
  EXPECT_THAT(succeed(kerare({"--version"})), testing::HasSubstr(version()));
}

TEST_F(Promises, EverySettingTakesTheValuesThatItTook) {
  const auto keys = frozenList("settings.txt");
  ASSERT_EQ(keys.size(), 166U);
  Settings settings;
  for (const auto& [key, values] : keys) {
    for (const std::string& value : values.empty() ? Words{""} : values)
      EXPECT_EQ(errorOf([&, name = key] { settings.set(name, value); }), "no error");
  }
  EXPECT_THAT(Settings::presets(), IsSupersetOf({"draft", "standard", "high", "ultra"}));
  EXPECT_THAT(Settings::looks(), IsSupersetOf({"none", "cinematic"}));
  EXPECT_THAT(demoNames(), IsSupersetOf({"materials", "lights", "lanterns", "atelier", "alley", "island", "station"}));
}

// Kerare does not read these files back, so the promise is that what reads the old ones reads the new.
TEST_F(Promises, DataLayersKeepTheChannelsAndKeysOfVersionOne) {
  const std::filesystem::path stored = sourceFolder() / "tests/api/version-1";
  succeed(kerare({"render", stored / "parts/triangle.gltf", "--size", "16x12", "--preset", "draft", "--time", "1",
                  "--eye", "2,0,4", "--target", "2,0,0", "--exposure", "1", "--aov", "depth,normal,albedo,velocity,id",
                  "-o", "layers.exr"}));
  auto channels = channelsOf(folder / "layers.exr");
  for (const auto& [name, values] : channelsOf(stored / "layers.exr")) {
    const bool isLight = name.starts_with("R ") || name.starts_with("G ") || name.starts_with("B ");
    EXPECT_THAT(channels[name], testing::Pointwise(testing::FloatNear(isLight ? 0.25F : 1e-3F), values)) << name;
  }
  auto now = nlohmann::json::parse(contentOf("layers.json")).flatten();
  const auto then = nlohmann::json::parse(contentOf(stored / "layers.json")).flatten();
  for (const auto& [key, value] : then.items()) {
    if (value.is_number_float()) {
      EXPECT_NEAR(now[key].get<double>(), value.get<double>(), 1e-9) << key;
    } else {
      EXPECT_EQ(now[key], value) << key;
    }
  }
}

}  // namespace
}  // namespace kerare::test
