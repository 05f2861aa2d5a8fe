#include "kerare/camera_path.hpp"

#include <algorithm>
#include <array>

#include "core/error.hpp"
#include "scene/key_curve.hpp"

namespace kerare {
namespace {

template <typename AnyCamera>
auto movingPartsOf(AnyCamera& c) {
  return std::array{&c.eye.x, &c.eye.y, &c.eye.z, &c.target.x, &c.target.y, &c.target.z, &c.up.x,
                    &c.up.y,  &c.up.z,  &c.fov,   &c.height,   &c.aspect,   &c.shiftX,   &c.shiftY};
}

}  // namespace

Camera CameraPath::at(double time) const {
  const auto disordered = [](const Key& a, const Key& b) { return !(a.time < b.time); };
  if (keys.empty() || std::ranges::adjacent_find(keys, disordered) != keys.end()) {
    failUsage("a camera path needs at least one key, and each key must be later than the one before");
  }
  const KeyCurve curve(keys, interpolation, time);
  Camera camera = keys[curve.key()].camera;
  const auto parts = movingPartsOf(camera);
  for (std::size_t part = 0; part < parts.size(); ++part)
    *parts[part] = curve.of([&](std::size_t key) { return *movingPartsOf(keys[key].camera)[part]; });
  return camera;
}

}  // namespace kerare
