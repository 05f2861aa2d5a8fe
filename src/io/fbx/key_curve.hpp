#pragma once

#include "io/fbx/records.hpp"

namespace kerare::fbx {

inline constexpr double ticksPerSecond = 46186158000;

/// One number over time. Each key says how it goes on to the next: held, straight, or by a Bézier curve.
class KeyCurve {
 public:
  struct Key {
    enum class Shape { Hold, Jump, Straight, Bezier };

    double time = 0, value = 0;
    Shape shape = Shape::Straight;
    // Of the handles at both ends of the stretch that follows: per second, and as shares of its length.
    double slope = 0, nextSlope = 0, reach = 1.0 / 3, nextReach = 1.0 / 3;
  };

  /// From an AnimationCurve.
  explicit KeyCurve(const Record& record);

  [[nodiscard]] const std::vector<Key>& keys() const { return keys_; }
  [[nodiscard]] bool varies() const { return varies_; }
  /// There must be a key.
  [[nodiscard]] double at(double time) const;

 private:
  void readShapes(const Record& record);
  [[nodiscard]] double smoothSlope(std::size_t key) const;

  std::vector<Key> keys_;
  bool varies_ = false;
};

}  // namespace kerare::fbx
