#include "kerare/camera_path.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/error.hpp"

namespace kerare {
namespace {

template <typename AnyCamera>
auto movingPartsOf(AnyCamera& c) {
  return std::array{&c.eye.x, &c.eye.y, &c.eye.z, &c.target.x, &c.target.y, &c.target.z, &c.up.x,
                    &c.up.y,  &c.up.z,  &c.fov,   &c.height,   &c.aspect,   &c.shiftX,   &c.shiftY};
}

/// One number of a camera, through the keys.
struct CameraCurve {
  const std::vector<CameraPath::Key>& keys;
  std::size_t part;

  [[nodiscard]] double value(std::size_t key) const { return *movingPartsOf(keys[key].camera)[part]; }
  [[nodiscard]] double duration(std::size_t key) const { return keys[key + 1].time - keys[key].time; }

  /// Fritsch and Butland 1984: a weighted harmonic mean of the two slopes keeps the curve monotone between keys.
  [[nodiscard]] double tangent(std::size_t key) const {
    if (key == 0 || key + 1 == keys.size()) return 0;
    const double before = (value(key) - value(key - 1)) / duration(key - 1);
    const double after = (value(key + 1) - value(key)) / duration(key);
    if (!(before * after > 0)) return 0;
    const double share = (1 + duration(key) / (duration(key - 1) + duration(key))) / 3;
    return 1 / (share / before + (1 - share) / after);
  }

  [[nodiscard]] double smooth(std::size_t key, double t) const {
    return std::lerp(value(key), value(key + 1), t * t * (3 - 2 * t)) +
           duration(key) * t * (1 - t) * ((1 - t) * tangent(key) - t * tangent(key + 1));
  }
};

}  // namespace

Camera CameraPath::at(double time) const {
  const auto disordered = [](const Key& a, const Key& b) { return !(a.time < b.time); };
  if (keys.empty() || std::ranges::adjacent_find(keys, disordered) != keys.end()) {
    failUsage("a camera path needs at least one key, and each key must be later than the one before");
  }
  const auto next = std::ranges::upper_bound(keys, time, {}, &Key::time);
  if (next == keys.begin()) return keys.front().camera;
  if (next == keys.end()) return keys.back().camera;

  const auto key = static_cast<std::size_t>(next - keys.begin()) - 1;
  const double t = (time - keys[key].time) / (next->time - keys[key].time);
  Camera camera = keys[key].camera;
  const auto parts = movingPartsOf(camera);
  for (std::size_t part = 0; part < parts.size(); ++part) {
    const CameraCurve curve{keys, part};
    *parts[part] = interpolation == Interpolation::Smooth ? curve.smooth(key, t)
                                                          : std::lerp(curve.value(key), curve.value(key + 1), t);
  }
  return camera;
}

}  // namespace kerare
