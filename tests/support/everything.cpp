#include "support/everything.hpp"

namespace kerare::test {

Scene everything() {
  Scene scene;
  scene.load("demo:atelier", {.transform = {.scale = {4, 4, 4}}});
  add(scene, shapes::sphere(12), {.roughness = 0.1F, .transmission = 1, .thickness = 0.4F},
      {{-0.5, 0.3, 0.7}, {}, {0.25, 0.25, 0.25}});
  scene.addEffect(Fog::preset("mist"));
  scene.addEffect(ParticleEmitter::preset("smoke"), {{0.5, 0.1, 0.3}});
  scene.addEffect(Decal::preset("poster"), {{0.6, 1, -0.8}});
  scene.addEffect(Wetness());
  scene.setOutdoors(
      {.terrain = Terrain{.heightMap = noiseHeightMap(17, 2), .position = {0, -0.9, 0}, .size = {12, 0.8, 12}},
       .vegetation = {{.plant = loadPlant("demo:grass"), .density = 1}},
       .waters = {{.position = {0, -0.4, 0}, .waveHeight = 0.05F, .waveLength = 2}}});
  scene.addUi({.widgets = {{.size = {400, 200},
                            .sprite = Widget::Sprite{.alpha = 0.2F, .frosted = true},
                            .text = Widget::Text{.string = "Kerare", .size = 150}}}});
  Environment environment;
  environment.sky = Sky();
  scene.setEnvironment(environment);
  return scene;
}

Shot shotOfEverything(uvec2 size) {
  return {.camera = {.eye = {0.5, 1.2, 3.2}, .target = {0, 0.6, 0}},
          .width = size.x,
          .height = size.y,
          .format = PixelFormat::Linear};
}

Settings smallSettings(const std::string& preset) {
  return settingsOf(preset.c_str(), {{"samples", "2"},
                                     {"ground.resolution", "32"},
                                     {"probes.count", "64"},
                                     {"probes.rays", "256"},
                                     {"probes.cubemaps", "1"},
                                     {"probes.cache", "false"},
                                     {"simulation.settle", "0.05"},
                                     {"shadows.resolution", "256"},
                                     {"shadows.local_atlas", "512"}});
}

}  // namespace kerare::test
