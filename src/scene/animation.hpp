#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "core/math.hpp"
#include "kerare/camera.hpp"
#include "kerare/light.hpp"

namespace kerare {

/// Key frames of a value that has `width` numbers.
struct Curve {
  enum class Interpolation { Step, Linear, Cubic };

  Interpolation interpolation = Interpolation::Linear;
  std::size_t width = 1;
  std::vector<float> times;  ///< at least one, and never falling
  std::vector<float>
      values;  ///< for a cubic curve, each key has its arriving tangent, its value and its leaving tangent
};

/// Holds its first and last value outside its times. A rotation is a unit quaternion, and takes the shorter way.
std::vector<double> sampleCurve(const Curve& curve, double time, bool isRotation);

/// Something in a model that clips change.
struct Property {
  using Values = std::span<const double>;
  template <typename Owner>
  using Setter = std::function<void(Owner&, Values)>;

  enum class Part { Translation, Rotation, Scale, Visible };
  struct Weights {
    std::size_t first = 0;
  };

  uint target = 0;  ///< one of the model's materials for a setter of materials, and otherwise one of its nodes
  std::variant<Part, Weights, Setter<Material>, Setter<Light>, Setter<Camera>> what;
  std::vector<double> rest;  ///< its value where no clip changes it
  std::string name{};        ///< of a setter, by which a cooked file finds it again

  [[nodiscard]] bool isRotation() const {
    const Part* part = std::get_if<Part>(&what);
    return part != nullptr && *part == Part::Rotation;
  }
};

struct Animation {
  struct Channel {
    uint property;
    std::shared_ptr<const Curve> curve;  ///< as wide as the property
  };
  struct Clip {
    std::string name;
    double duration = 0;
    std::vector<Channel> channels;
  };

  std::vector<Property> properties;
  std::vector<Clip> clips;
};

/// A `Playback` whose clip has been found.
struct Playing {
  std::size_t clip = 0;
  double weight = 1, speed = 1, offset = 0;
  bool loop = true;
};

/// All clips if no two change the same property, as when an exporter writes one for each object; otherwise the first.
std::vector<Playing> defaultPlaying(const Animation& animation);

/// The value of each property at a time; empty for those that nothing playing changes.
std::vector<std::vector<double>> blendClips(const Animation& animation, std::span<const Playing> playing, double time);

}  // namespace kerare
