#include <iostream>
#include <kerare/kerare.hpp>

int main(int count, char** arguments) try {
  kerare::Scene scene;
  scene.load(count > 1 ? arguments[1] : "demo:materials");

  const kerare::Shot shot{.camera = scene.frame(4.0 / 3), .width = 400, .height = 300};
  kerare::Renderer().still(scene, shot).save("thumbnail.png");
} catch (const kerare::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
