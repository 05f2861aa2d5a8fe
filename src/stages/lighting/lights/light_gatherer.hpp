#pragma once

#include <map>

#include "core/fields.hpp"
#include "frame/frame_context.hpp"
#include "frame/light/light_set.hpp"

namespace kerare {

struct LightSettings {
  bool clustered = true;
  float cutoff = 2e-4F;

  void declare(Fields& fields) {
    fields.flag("lights.clustered", clustered,
                "List the lights for each cluster of the view. The picture stays the same.");
    fields.number("lights.cutoff", cutoff, {1e-9, 0.1},
                  "A light without a range ends where it adds this much to white, after exposure.");
  }
};

/// Finds the lights that matter to a frame, and keeps their profiles and cookies on the GPU.
class LightGatherer {
 public:
  /// `extraSun`, which may be null, is one found in the panorama. The set holds until the next call.
  LightSet gather(const FrameContext& frame, const LightSettings& settings, const PlacedLight* extraSun,
                  Uploader& uploader, TextureStore& textures);

 private:
  struct Profile {
    std::shared_ptr<const LightProfile> source;
    std::shared_ptr<gpu::TextureSlot> slot;
    float peak = 0;
  };
  struct Held {
    std::map<const LightProfile*, Profile> profiles;
    std::map<const Bitmap*, TextureStore::Ref> cookies;
    std::deque<Light> standIns;
  };

  void holdImages(ActiveLight& active, Held& held, Uploader& uploader, TextureStore& textures);

  Held held_;
};

}  // namespace kerare
