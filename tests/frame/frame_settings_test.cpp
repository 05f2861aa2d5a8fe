#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "frame/frame.hpp"
#include "kerare/settings.hpp"
#include "stages/camera/bloom/bloom.hpp"
#include "stages/camera/taa/taa.hpp"

namespace kerare::test {
namespace {

TEST(FrameSettings, AKeyReachesItsGroupAndNoCopyOfIt) {
  FrameSettings settings;
  const FrameSettings before = settings;
  settings.fields().at("bloom.amount").parse("2");
  FrameSettings copy = settings;
  copy.of<BloomSettings>().amount = 3;
  EXPECT_EQ(before.of<BloomSettings>().amount, BloomSettings().amount);
  EXPECT_EQ(settings.of<BloomSettings>().amount, 2);
  EXPECT_EQ(copy.fields().at("bloom.amount").print(), "3");
}

TEST(FrameSettings, RawTurnsOffOnlyTheGroupsThatSaySo) {
  FrameSettings settings;
  settings.of<TaaSettings>().blend = 0.5F;
  settings.makeRaw();
  EXPECT_FALSE(settings.of<BloomSettings>().enabled);
  EXPECT_EQ(settings.of<TaaSettings>().blend, 0.5F);
}

TEST(FrameSettings, AreListedOnceEachAndByTopic) {
  std::set<std::string> keys;
  std::vector<std::string> topics;
  for (const SettingInfo& setting : Settings::describe()) {
    EXPECT_TRUE(keys.insert(setting.key).second) << setting.key;
    if (const std::size_t dot = setting.key.find('.'); dot != std::string::npos)
      topics.push_back(setting.key.substr(0, dot));
  }
  EXPECT_TRUE(std::ranges::is_sorted(topics));
}

TEST(StageStates, KeepOneOfEachTypeUntilItIsForgotten) {
  StageStates left;
  StageStates right;
  left.of<int>() = 1;
  left.of<long>() = 2;
  EXPECT_EQ(left.of<int>(), 1);
  EXPECT_EQ(right.of<int>(), 0);
  left.forget<int>();
  EXPECT_EQ(left.of<int>(), 0);
  EXPECT_EQ(left.of<long>(), 2);
}

}  // namespace
}  // namespace kerare::test
