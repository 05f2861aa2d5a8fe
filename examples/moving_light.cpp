// Moves a light for the next frame while the render thread draws this one, and writes a video.

#include <cmath>
#include <iostream>
#include <kerare/kerare.hpp>

int main() try {
  kerare::Scene scene;
  scene.load("demo:materials");
  scene.setEnvironment({.color = {0.1F, 0.1F, 0.2F}});
  const kerare::NodeId lamp = scene.addLight({.color = {1, 0.7F, 0.4F}, .intensity = 50});
  const kerare::Shot shot{.camera = scene.frame(16.0 / 9), .width = 320, .height = 180};

  kerare::VideoWriter video("moving_light.mp4", {.width = shot.width, .height = shot.height});
  kerare::RenderThread thread;
  std::future<kerare::Rendered> previous;
  for (int frame = 0; frame < 30; ++frame) {
    scene.setTransform(lamp, {.translation = {3 * std::sin(frame * 0.1), 2, 3 * std::cos(frame * 0.1)}});
    auto current = thread.frame(scene, shot);
    if (previous.valid()) video.add(previous.get().picture);
    previous = std::move(current);
  }
  video.add(previous.get().picture);
  video.finish();
} catch (const kerare::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
