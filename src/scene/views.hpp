#pragma once

#include <cstdint>
#include <memory>

#include "core/math.hpp"
#include "kerare/material.hpp"
#include "kerare/views.hpp"

namespace kerare {

struct FrameSettings;

/// A texture camera that has been checked.
struct CheckedTextureCamera {
  TextureCamera camera;
  std::shared_ptr<const FrameSettings> settings;  ///< those in effect
  std::shared_ptr<const Bitmap> texture;
};

struct PlacedTextureCamera {
  std::shared_ptr<const CheckedTextureCamera> source;
  dmat4 worldFromCamera{1};
  bool shown = true;
};

struct PlacedMirror {
  Mirror mirror;
  dmat4 worldFromMirror{1};
  bool shown = true;
};

/// A black one of the camera's size.
std::shared_ptr<const Bitmap> makeTextureFor(const TextureCamera& camera);

}  // namespace kerare
