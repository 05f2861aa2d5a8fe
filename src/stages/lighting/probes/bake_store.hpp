#pragma once

#include <optional>

#include "stages/lighting/probes/probe_settings.hpp"

namespace kerare {

/// The bake with this key, from the file that the settings name or from the cache. A named file that is missing,
/// damaged or made for another scene is a warning. That file may have `formerKey` instead.
std::optional<BakedLight> findBake(std::uint64_t key, std::uint64_t formerKey, const ProbeSettings& settings);

/// Also drops the bakes that have gone unused longest. A cache that cannot be written is no error.
void cacheBake(const BakedLight& baked);

}  // namespace kerare
