// The scene's widgets and text as batched quads, on the screen or on panels in the world. It follows no paper; HarfBuzz
// shapes the text and FreeType draws its glyphs.
// Reads: the scene's widgets and fonts; the tone-mapped picture, for frosted glass; the depth, for panels.
// Writes: the widgets, over the picture or in a layer of their own.

#pragma once

#include <map>
#include <memory>

#include "core/fields.hpp"
#include "frame/camera/display.hpp"
#include "frame/camera/motion_vectors.hpp"
#include "shaderlib/warp.h"
#include "world/texture_store.hpp"

namespace kerare {

struct Content;
struct UiAssets;
struct UiDrawing;

struct UiSettings {
  bool enabled = true;

  void declare(Fields& fields) { fields.flag("ui.enabled", enabled, "Draw the scene's widgets and subtitles."); }
};

/// The fonts and atlases of all views; null until there is a widget.
using SharedUi = std::shared_ptr<UiAssets>;

/// What widgets see of the frame under them.
struct UiBackdrop {
  Image picture;                ///< tone-mapped, for frosted panels
  MotionVectors motionVectors;  ///< with the depth of what is opaque, for panels in the world
  GpuWarp warp{};
  Display display;
};

/// The canvases, videos and textures of cameras that widgets show.
using UiLiveTextures = std::map<const Bitmap*, TextureStore::Ref>;

/// Draws one view's widgets, and keeps its cached ones.
class UiStage {
 public:
  /// Lays the widgets out for a picture of this size, and says whether any is to be seen. Without a `view`, panels in
  /// the world are left out. `screenLayers` are the layers whose widgets on the screen show.
  bool plan(SharedUi& shared, const UiSettings& settings, const Content& content, uvec2 size, const Viewpoint* view,
            uint screenLayers, const std::optional<Tile>& tile = {});

  /// After `plan`, unless the widgets cover the world: puts their live bitmaps on the device.
  void holdLive(Uploader& uploader, TextureStore& textures);

  /// After `plan`: whether nothing of the world would show.
  [[nodiscard]] bool covers() const;

  /// After `plan`: blends them over the target, encoded as sRGB and multiplied by alpha.
  void add(Graph& graph, Uploader& uploader, UiAssets& assets, const UiBackdrop& backdrop, Target target);

 private:
  struct Cached {
    gpu::ImageRef image;
    std::uint64_t serial = 0;
  };

  std::vector<Image> addCached(Graph& graph, const UiAssets& assets, Image glyphs, Image sprites);

  std::shared_ptr<const UiDrawing> drawing_;
  UiLiveTextures live_;
  std::map<std::string, Cached> cached_;  // by all that is drawn into them
};

}  // namespace kerare
