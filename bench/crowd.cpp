// A film of 40 copies of an animated figure in a hall under 16 lamps, with shadow caching and without it, and of the
// empty hall. Fails if a frame of the first two differs by more than 45 dB, or if the crowd costs over 1.4 times.
// cmake --build build --target kerare_crowd && build/kerare_crowd Sponza.glb CesiumMan.glb [FRAMES [FOLDER]]
// With a folder, it keeps the frames there.

#include <cmath>
#include <cstdio>
#include <filesystem>
#include <string>

#include "timing.hpp"

namespace {

using namespace kerare;
using bench::median;

struct Take : bench::Film {
  Take(const char* hall, const char* figure, int figures, const char* cache) {
    settings.set("shadows.cache", cache);
    settings.set("exposure.auto", "false");
    scene.load(hall);
    scene.setEnvironment(Environment::studio());
    scene.addSun({0.25, 1, 0.2}, 6);
    for (int i = 0; i < 16; ++i)
      scene.addLight({.intensity = 6, .range = 7}, {{-8 + 16.0 * i / 15, 2.6, i % 2 == 0 ? 1.0 : -1.0}});
    for (int i = 0; i < figures; ++i) {
      const Vec3 place{-6 + 15.0 * i / figures, 0, -1.6 + 2.8 * std::fmod(i * std::numbers::phi, 1.0)};
      const NodeId copy = scene.load(figure, {.transform = {place, {0, std::sin(i), 0, std::cos(i)}}});
      scene.play(copy, {{.clip = "0", .offset = 0.137 * i}});
    }
  }
};

}  // namespace

int main(int count, char** arguments) try {
  if (count < 3) throw Error(Error::Kind::Usage, "usage: kerare_crowd HALL FIGURE [FRAMES [FOLDER]]");
  const int frames = count > 3 ? std::max(std::stoi(arguments[3]), 1) : 24;
  Take empty(arguments[1], arguments[2], 0, "true");
  Take cached(arguments[1], arguments[2], 40, "true");
  Take uncached(arguments[1], arguments[2], 40, "false");
  double worst = 1000;
  for (int frame = 0; frame < frames; ++frame) {
    empty.draw(frame);
    const Picture with = cached.draw(frame);
    const Picture without = uncached.draw(frame);
    const double decibels = bench::psnr(with, without);
    worst = std::min(worst, decibels);
    std::printf("frame %2d: %5.1f dB; empty %.0f ms, cached %.0f ms, uncached %.0f ms\n", frame, decibels,
                empty.wall.back(), cached.wall.back(), uncached.wall.back());
    if (count < 5) continue;
    with.save(std::filesystem::path(arguments[4]) / ("cached-" + std::to_string(frame) + ".png"));
    without.save(std::filesystem::path(arguments[4]) / ("uncached-" + std::to_string(frame) + ".png"));
  }
  const double ratio = median(cached.wall) / median(empty.wall);
  std::printf("at worst %.1f dB; the crowd costs %.2f times the empty hall, and %.2f times without caching\n", worst,
              ratio, median(uncached.wall) / median(empty.wall));
  return worst >= 45 && ratio <= 1.4 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
