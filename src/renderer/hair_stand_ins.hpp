#pragma once

#include <map>

#include "scene/content.hpp"

namespace kerare {

struct FrameSettings;

/// Notes in a content which rays these settings send at its hair.
Content withHairRays(Content content, const FrameSettings& settings);

/// Gives each hair that rays are to see an instance which only they do: ribbons of its colour along some of its
/// strands, which cover as much as all of them.
class HairStandIns {
 public:
  void addTo(Content& content);

 private:
  struct StandIn {
    std::shared_ptr<const Groom> groom;
    uint count = 0;
    vec2 widths{0};
    Instance instance;
    uint row = noIndex;
  };

  /// Returns whether its instance has changed.
  static bool follow(StandIn& standIn, const PlacedHair& placed, bool forPaths);

  std::map<std::uint64_t, StandIn> standIns_;  // by their hairs' identities
  Table<Instance> instances_;
  Table<Material> materials_;
};

}  // namespace kerare
