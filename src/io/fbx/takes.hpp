#pragma once

#include "io/fbx/objects.hpp"
#include "io/meshes/omissions.hpp"
#include "scene/animation.hpp"

namespace kerare::fbx {

class Take;

/// Reads properties as they are at a time of a take, or without one as they rest.
struct Moment {
  const Take* take = nullptr;
  double time = 0;

  [[nodiscard]] dvec3 vector(const Object& object, std::string_view key, dvec3 fallback) const;
  [[nodiscard]] double number(const Object& object, std::string_view key, double fallback) const {
    return vector(object, key, dvec3(fallback)).x;
  }
};

/// Something of the model that follows from properties of the file. Takes are sampled for it, because FBX animates
/// what the model does not hold, such as Euler angles about pivots.
struct Track {
  using Source = std::pair<const Object*, std::string_view>;

  Property property;  ///< with no rest yet
  std::vector<Source> sources;
  std::function<std::vector<double>(const Moment&)> value;
};

/// A clip for each take that changes any of the tracks.
Animation readTakes(const Objects& objects, const std::vector<Track>& tracks, Omissions& omissions);

}  // namespace kerare::fbx
