#include "scene/sun.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <ctime>
#include <random>

#include "kerare/kerare.hpp"
#include "support/files.hpp"

namespace kerare::test {
namespace {

// Reda and Andreas 2004, "Solar Position Algorithm for Solar Radiation Applications". Its zenith angle of 50.11162
// degrees has 0.01633 of refraction in it.
TEST(Sun, StandsWhereNrelsExampleHasIt) {
  const SunPosition sun =
      sunPosition({.latitude = 39.742476F, .longitude = -105.1786F, .date = "2003-10-17T12:30:30-07:00"});
  EXPECT_NEAR(sun.azimuth, 194.34024, 0.01);
  EXPECT_NEAR(sun.elevation, 39.87205, 0.01);
  EXPECT_LT(sun.towards.x, 0) << "west";
  EXPECT_GT(sun.towards.z, 0) << "south";
}

// At the pole, the elevation is the declination.
TEST(Sun, HasTheDeclinationOfMeeusExample25a) {
  EXPECT_NEAR(sunPosition({.latitude = 90, .date = "1992-10-13T00:00Z"}).elevation, -7.78507, 1e-4);
}

TEST(Sun, MovesOnFromItsDateAtTheSkysSpeed) {
  const Sky later{.latitude = -34, .longitude = 151, .date = "2026-01-01T08:00+11"};
  const Sky earlier{.speed = 2, .latitude = -34, .longitude = 151, .date = "2025-12-31T15:00Z"};
  EXPECT_NEAR(sunPosition(earlier, 3).azimuth, sunPosition(later).azimuth, 1e-6);
  EXPECT_NEAR(sunPosition(earlier, 3).elevation, sunPosition(later).elevation, 1e-6);
}

TEST(Sun, DatesAreThoseOfTheCLibrary) {
  std::mt19937 random(1);
  for (int i = 0; i < 2000; ++i) {
    const auto utc = static_cast<std::time_t>(random());
    const int offset = static_cast<int>(random() % 105) * 15 - 12 * 60;
    const std::time_t local = utc + 60L * offset;
    std::tm parts{};
    gmtime_r(&local, &parts);
    std::string text = fmt::format("{}-{:02}-{:02}T{:02}:{:02}:{:02}.5{}{:02}:{:02}", parts.tm_year + 1900,
                                   parts.tm_mon + 1, parts.tm_mday, parts.tm_hour, parts.tm_min, parts.tm_sec,
                                   offset < 0 ? '-' : '+', std::abs(offset) / 60, std::abs(offset) % 60);
    ASSERT_NEAR(daysOfDate(text).value_or(NAN) * 86400, static_cast<double>(utc) - 946728000 + 0.5, 1e-3) << text;
    text[random() % text.size()] = "x/_\xff"[random() % 4];
    ASSERT_FALSE(daysOfDate(text)) << text;
  }
}

TEST(Sun, WhatIsNoDateIsRefused) {
  for (const char* text : {"2026-06-21", "2026-06-21T15:30", "2026-02-29T12:00Z", "2026-06-21T24:00Z",
                           "2026-00-10T12:00Z", "2026-6-21T15:30Z", "2026-06-21T15:30+15:00", "2026-06-21T15:30Zx"}) {
    EXPECT_THAT(errorOf([&] { Scene().setEnvironment({.sky = Sky{.date = text}}); }), testing::HasSubstr(text));
  }
  const Scratch folder;
  Scene scene;
  EXPECT_THAT(errorOf([&] { loadSceneFile(scene, folder.write("a.toml", "version = 1\n[sky]\ndate = 'noon'")); }),
              testing::ContainsRegex("a.toml.*3.*'date' must be a date"));
}

}  // namespace
}  // namespace kerare::test
