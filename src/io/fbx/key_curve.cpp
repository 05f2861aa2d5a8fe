#include "io/fbx/key_curve.hpp"

#include <algorithm>
#include <bit>

#include "scene/geometry.hpp"

namespace kerare::fbx {
namespace {

using Shape = KeyCurve::Key::Shape;

constexpr uint heldFlag = 0x2, cubicFlag = 0x8, jumpFlag = 0x100, ownSlopesFlag = 0x400;
constexpr uint reachFlag = 0x1000000, nextReachFlag = 0x2000000;

uint wordOf(double whole) { return std::abs(whole) < 0x1p32 ? static_cast<uint>(static_cast<std::int64_t>(whole)) : 0; }

/// The bits of a float of KeyAttrDataFloat, which text holds as a whole number.
uint bitsAt(const Record& data, std::size_t index) {
  const double value = index < data.array.size() ? data.array[index] : 0;
  if (data.isText && value == std::floor(value)) return wordOf(value);
  return std::abs(value) <= std::numeric_limits<float>::max() ? std::bit_cast<uint>(static_cast<float>(value)) : 0;
}

double slopeAt(const Record& data, std::size_t index) {
  const auto slope = std::bit_cast<float>(bitsAt(data, index));
  return std::abs(slope) <= largestCoordinate ? slope : 0;
}

double bezier(double a, double b, double c, double d, double t) {
  const double s = 1 - t;
  return s * s * s * a + 3 * s * t * (s * b + t * c) + t * t * t * d;
}

}  // namespace

KeyCurve::KeyCurve(const Record& record) {
  const std::vector<double>& times = record["KeyTime"].array;
  const std::vector<double>& values = record["KeyValueFloat"].array;
  if (times.size() != values.size()) record.fail("it has {} times and {} values", times.size(), values.size());
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (!(std::abs(values[i]) <= largestCoordinate)) record.fail("key {} holds {}", i, values[i]);
    if (!(std::abs(times[i]) <= 0x1p63) || (i > 0 && times[i] < times[i - 1]))
      record.fail("key {} is out of order in time", i);
    keys_.push_back({times[i] / ticksPerSecond, values[i]});
    varies_ = varies_ || values[i] != values[0];
  }
  readShapes(record);
}

/// Runs of keys share their flags and four floats.
void KeyCurve::readShapes(const Record& record) {
  const std::vector<double>& runs = record["KeyAttrRefCount"].array;
  const std::vector<double>& allFlags = record["KeyAttrFlags"].array;
  const Record& data = record["KeyAttrDataFloat"];
  for (std::size_t run = 0, i = 0; run < std::min(runs.size(), allFlags.size()); ++run) {
    const uint flags = wordOf(allFlags[run]);
    const uint reaches = bitsAt(data, 4 * run + 2);
    for (const std::size_t end = i + wordOf(runs[run]); i < end && i + 1 < keys_.size(); ++i) {
      Key& key = keys_[i];
      if ((flags & heldFlag) != 0) key.shape = (flags & jumpFlag) != 0 ? Shape::Jump : Shape::Hold;
      if ((flags & cubicFlag) == 0) continue;
      const bool own = (flags & ownSlopesFlag) != 0;
      key.shape = Shape::Bezier;
      key.slope = own ? slopeAt(data, 4 * run) : smoothSlope(i);
      key.nextSlope = own ? slopeAt(data, 4 * run + 1) : smoothSlope(i + 1);
      if ((flags & reachFlag) != 0) key.reach = std::min((reaches & 0xffffU) / 9999.0, 1.0);
      if ((flags & nextReachFlag) != 0) key.nextReach = std::min((reaches >> 16U) / 9999.0, 1.0);
      varies_ = varies_ || key.slope != 0 || key.nextSlope != 0;
    }
  }
}

/// Level at the ends and the peaks, and nowhere so steep as to overshoot (Fritsch and Carlson 1980).
double KeyCurve::smoothSlope(std::size_t key) const {
  if (key == 0 || key + 1 == keys_.size()) return 0;
  const auto between = [&](std::size_t a, std::size_t b) {
    return (keys_[b].value - keys_[a].value) / std::max(keys_[b].time - keys_[a].time, 1e-6);
  };
  const double before = between(key - 1, key);
  const double after = between(key, key + 1);
  const double steepest = before * after > 0 ? 3 * std::min(std::abs(before), std::abs(after)) : 0;
  return std::clamp(between(key - 1, key + 1), -steepest, steepest);
}

double KeyCurve::at(double time) const {
  const auto next = std::ranges::upper_bound(keys_, time, {}, &Key::time);
  if (next == keys_.begin()) return next->value;
  const Key& key = next[-1];
  if (next == keys_.end() || key.shape == Shape::Hold || time == key.time) return key.value;
  if (key.shape == Shape::Jump) return next->value;
  const double length = next->time - key.time;
  const double share = (time - key.time) / length;
  if (key.shape == Shape::Straight) return std::lerp(key.value, next->value, share);
  double t = 0;
  for (int halving = 1; halving <= 24; ++halving) {
    const double further = t + std::ldexp(1.0, -halving);
    if (bezier(0, key.reach, 1 - key.nextReach, 1, further) <= share) t = further;
  }
  return bezier(key.value, key.value + key.slope * key.reach * length,
                next->value - key.nextSlope * key.nextReach * length, next->value, t);
}

}  // namespace kerare::fbx
