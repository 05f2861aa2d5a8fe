#pragma once

#include <functional>

#include "scene/ui.hpp"
#include "stages/output/ui/assets.hpp"
#include "stages/output/ui/drawing.hpp"

namespace kerare {

/// Turns the widgets of layers into quads.
class WidgetLayout {
 public:
  /// Where quads go, and what they inherit.
  struct Sheet {
    UiQuads* quads;
    /// Frost shows the frame, which a cached picture cannot hold. So it goes here, and then under that picture.
    std::vector<GpuUiQuad>* frost = nullptr;
    float opacity = 1;
  };

  WidgetLayout(UiAssets& assets, UiDrawing& drawing, double time) : assets_(assets), drawing_(drawing), time_(time) {}

  /// `scale` is in pixels to a unit.
  void addLayer(const UiLayer& layer, float scale, const Sheet& sheet);

  /// Draws into a new cached picture of this size. Returns its index, unless nothing was drawn.
  std::optional<uint> cache(uvec2 size, std::vector<GpuUiQuad>& frost, const std::function<void(const Sheet&)>& draw);

  /// The rectangles of the screen that hide the world.
  [[nodiscard]] const std::vector<vec4>& solid() const { return solid_; }
  [[nodiscard]] bool showsLive() const { return showsLive_; }

 private:
  void add(const Widget& widget, vec4 parent, Sheet sheet);
  void addCached(const Widget& widget, vec4 rect, float widest, const Sheet& sheet);
  void addParts(const Widget& widget, vec4 rect, float widest, const Sheet& sheet);
  void addSprite(const Widget::Sprite& sprite, vec4 rect, const Sheet& sheet);
  void addText(const Widget::Text& text, vec4 rect, float widest, const Sheet& sheet);
  void applyMask(const Widget::Mask& mask, vec4 rect, GpuUiQuad& quad);
  void emit(const GpuUiQuad& quad, const Sheet& sheet, bool opaque = false, std::optional<uint> cached = {},
            const std::shared_ptr<const Bitmap>& live = nullptr);

  UiAssets& assets_;
  UiDrawing& drawing_;
  double time_;
  float scale_ = 1;
  bool showsLive_ = false;
  std::vector<vec4> solid_;
};

}  // namespace kerare
