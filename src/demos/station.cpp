#include "demos/station.hpp"

#include "demos/station_parts.hpp"

namespace kerare::station {

Pose build(Scene& scene) {
  Workshop shop(scene);
  addHall(shop);
  addStreet(shop);
  scene.setName(scene.addUi(hud()), "hud");
  return addTraveller(shop);
}

SceneFile direction() {
  // The target lies as far off as the traveller, and so keeps her in focus.
  const auto key = [](double time, dvec3 eye, dvec3 towards, double fov) {
    const dvec3 ahead = glm::normalize(towards - eye);
    const double depth = glm::dot(travellerAt(time) + dvec3(0, 1.4, 0) - eye, ahead);
    return CameraPath::Key{time,
                           {.eye = toVec3(eye), .target = toVec3(eye + ahead * depth), .fov = fov, .name = "station"}};
  };
  return {.cameras = {{.keys = {key(0, {-1.25, 1.05, 9.9}, {0.45, 1.95, 0}, 44),
                                key(5, {0.1, 1.25, 5.9}, {-0.2, 1.8, 0}, 42),
                                key(duration, {-1.05, 1.5, 2.2}, {1.3, 1.6, -8}, 36)}}},
          .preset = "high",
          .changes = {{"exposure.auto", "false"},
                      {"exposure.scale", "0.95"},
                      {"dof.autofocus", "false"},
                      {"dof.f_stop", "1.6"},
                      {"probes.count", "4000"},
                      {"bloom.streak_amount", "0.25"}},
          .look = "cinematic"};
}

}  // namespace kerare::station
