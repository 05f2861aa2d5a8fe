#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "kerare/camera_path.hpp"

namespace kerare {

/// A time among keys that are in order, and what any number that they hold is then.
template <typename Key>
class KeyCurve {
 public:
  using Value = std::function<double(std::size_t key)>;

  /// There must be a key. Before the first and after the last, numbers rest.
  KeyCurve(const std::vector<Key>& keys, CameraPath::Interpolation interpolation, double time)
      : keys_(keys), smooth_(interpolation == CameraPath::Interpolation::Smooth) {
    const auto next = static_cast<std::size_t>(std::ranges::upper_bound(keys, time, {}, &Key::time) - keys.begin());
    key_ = std::max<std::size_t>(next, 1) - 1;
    if (next > 0 && next < keys.size()) t_ = (time - keys[key_].time) / duration(key_);
  }

  /// The latest that has passed, or else the first.
  [[nodiscard]] std::size_t key() const { return key_; }
  [[nodiscard]] bool isOnKey() const { return t_ == 0; }

  [[nodiscard]] double of(const Value& value) const {
    if (isOnKey()) return value(key_);
    if (!smooth_) return std::lerp(value(key_), value(key_ + 1), t_);
    return std::lerp(value(key_), value(key_ + 1), t_ * t_ * (3 - 2 * t_)) +
           duration(key_) * t_ * (1 - t_) * ((1 - t_) * tangent(value, key_) - t_ * tangent(value, key_ + 1));
  }

 private:
  [[nodiscard]] double duration(std::size_t key) const { return keys_[key + 1].time - keys_[key].time; }

  /// Fritsch and Butland 1984: a weighted harmonic mean of the two slopes keeps the curve monotone between keys.
  [[nodiscard]] double tangent(const Value& value, std::size_t key) const {
    if (key == 0 || key + 1 == keys_.size()) return 0;
    const double before = (value(key) - value(key - 1)) / duration(key - 1);
    const double after = (value(key + 1) - value(key)) / duration(key);
    if (!(before * after > 0)) return 0;
    const double share = (1 + duration(key) / (duration(key - 1) + duration(key))) / 3;
    return 1 / (share / before + (1 - share) / after);
  }

  const std::vector<Key>& keys_;
  bool smooth_;
  std::size_t key_ = 0;
  double t_ = 0;
};

}  // namespace kerare
