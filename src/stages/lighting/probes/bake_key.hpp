#pragma once

#include <map>

#include "scene/content.hpp"
#include "stages/lighting/probes/probe_settings.hpp"

namespace kerare {

/// Hashes all that baked light depends on. Stored bakes are matched by it, so the same scene must give the same key in
/// every release.
class BakeKeyMaker {
 public:
  /// `openShells` are rows of the instances.
  std::uint64_t keyOf(const Content& content, const BakeRecipe& recipe, const std::vector<uint>& openShells);

 private:
  template <typename Asset>
  std::uint64_t hashOf(const std::shared_ptr<const Asset>& asset);
  std::uint64_t hashOf(const Material& material);
  std::uint64_t hashOf(const PlacedLight& placed);

  // Assets never change, so each is read once.
  std::map<std::weak_ptr<const void>, std::uint64_t, std::owner_less<>> known_;
};

/// Whether the key may differ. It costs in proportion to what has changed.
bool stillPartsDiffer(const Content& now, const Content& before);

}  // namespace kerare
