// Compares temporal upscaling from half the size with a native frame and with the spatial method, while the camera
// turns a degree a frame. Fails unless it is 2.2 times as fast as the first, and 3 dB closer to a still than the
// second. cmake --build build --target kerare_upscaling && build/kerare_upscaling Sponza.glb

#include <array>
#include <cmath>
#include <cstdio>

#include "timing.hpp"

namespace {

using namespace kerare;

constexpr int frames = 24;

Shot shotAt(int frame) {
  const double angle = (frame - frames / 2.0) * std::numbers::pi / 180;
  return {
      .camera = {.eye = {-9, 1.7, 0.5}, .target = {9 * std::cos(angle) - 9, 3, 0.5 - 9 * std::sin(angle)}, .fov = 60},
      .width = 1280,
      .height = 720};
}

struct Method {
  const char* name;
  Settings settings;
  Renderer renderer = Renderer();
  Picture last{};
  std::vector<double> times{};
};

}  // namespace

int main(int count, char** arguments) try {
  if (count < 2) throw Error(Error::Kind::Usage, "usage: kerare_upscaling SPONZA");
  Scene scene;
  scene.load(arguments[1]);
  scene.addSun({0.25, 1, 0.2}, 6);
  scene.setEnvironment(Environment::studio());
  const Settings native = Settings().set("exposure.auto", false).set("resolution.scale", 1);
  const Settings half = Settings(native).set("resolution.scale", 0.5);
  std::array methods{Method{"native", native}, Method{"temporal", half},
                     Method{"spatial", Settings(half).set("resolution.temporal", false)}};
  for (int frame = 0; frame <= frames; ++frame) {
    for (Method& method : methods) {
      const bench::Stopwatch stopwatch;
      method.last = method.renderer.frame(scene, shotAt(frame), method.settings);
      method.times.push_back(stopwatch.milliseconds());
    }
  }
  const Picture still = methods[0].renderer.still(scene, shotAt(frames), Settings(native).set("samples", 32));
  for (const Method& method : methods)
    std::printf("%-9s %6.1f ms  %.1f dB\n", method.name, bench::median(method.times), bench::psnr(method.last, still));
  const double speed = bench::median(methods[0].times) / bench::median(methods[1].times);
  const double gain = bench::psnr(methods[1].last, still) - bench::psnr(methods[2].last, still);
  std::printf("%.2f times as fast as native, and %.1f dB better than spatial\n", speed, gain);
  return speed >= 2.2 && gain >= 3 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
