#include "stages/output/ui/layout.hpp"

#include "scene/live_bitmap.hpp"

#include <algorithm>
#include <cmath>

#include "core/convert.hpp"

namespace kerare {
namespace {

vec2 lowCorner(vec4 rect) { return {rect.x, rect.y}; }
vec2 highCorner(vec4 rect) { return {rect.z, rect.w}; }
vec2 extentOf(vec4 rect) { return highCorner(rect) - lowCorner(rect); }
vec4 cornersOf(const gpu::Rect& rect) { return {rect.origin, rect.origin + rect.size}; }
vec4 movedBy(vec4 rect, vec2 shift) { return rect + vec4(shift, shift); }

vec4 widgetColor(const Color& color, float alpha) {
  const auto encode = [](float value) { return value == 1 ? 1 : linearToSrgb(value); };
  return vec4(encode(color.r), encode(color.g), encode(color.b), 1) * alpha;
}

float opacityAt(const Widget& widget, double time) {
  if (time < widget.start || time >= widget.stop) return 0;
  const double fromEnd = std::min(time - widget.start, widget.stop - time);
  return widget.opacity * (fromEnd < widget.fade ? static_cast<float>(fromEnd / widget.fade) : 1);
}

float maskLevelAt(const Widget::Mask& mask, double time) {
  if (time < mask.start) return mask.from;
  const double laps = mask.duration > 0 ? (time - mask.start) / mask.duration : 1;
  return std::lerp(mask.from, mask.to,
                   static_cast<float>(mask.loop && mask.duration > 0 ? laps - std::floor(laps) : std::min(laps, 1.0)));
}

/// The edges of three slices along one axis, whose outer two shrink if they would overlap.
vec4 sliceEdges(float low, float high, vec2 borders) {
  borders *= std::min((high - low) / std::max(borders.x + borders.y, 1e-9F), 1.0F);
  const float first = std::round(low + borders.x);
  return {low, first, std::max(std::round(high - borders.y), first), high};
}

}  // namespace

void WidgetLayout::addLayer(const UiLayer& layer, float scale, const Sheet& sheet) {
  scale_ = scale;
  for (const Widget& widget : layer.widgets) add(widget, {0, 0, sheet.quads->size}, sheet);
}

/// Rectangles lie on whole pixels, which keeps edges and text sharp.
void WidgetLayout::add(const Widget& widget, vec4 parent, Sheet sheet) {
  sheet.opacity *= opacityAt(widget, time_);
  if (sheet.opacity == 0) return;
  const vec2 given = toGlm(widget.size) * scale_;
  const vec2 padding = 2.0F * glm::round(toGlm(widget.padding) * scale_);
  vec2 natural = extentOf(parent);
  float widest = 0;
  if (widget.text) {
    const float em = widget.text->size * scale_;
    widest = ((given.x > 0 ? given.x : natural.x) - padding.x) / em;
    const SetText& text = assets_.text(*widget.text, widest);
    if (text.lines.empty() && given == vec2(0) && widget.children.empty()) return;
    natural =
        glm::ceil(vec2(text.width, widget.text->lineHeight * static_cast<float>(text.lines.size())) * em) + padding;
  } else if (widget.sprite && widget.sprite->texture && widget.sprite->border == std::array<float, 4>()) {
    natural = vec2(widget.sprite->texture->width, widget.sprite->texture->height) * scale_ / widget.sprite->density;
  }
  // A rule stays at least a pixel thick.
  const vec2 size = glm::max(glm::round(glm::mix(natural, given, glm::greaterThan(given, vec2(0)))), 1.0F);
  const int anchor = static_cast<int>(widget.anchor);
  const ivec2 halves(anchor % 3, anchor / 3);
  const vec2 low = glm::floor(lowCorner(parent) + (extentOf(parent) - size) * vec2(halves) / 2.0F +
                              toGlm(widget.position) * scale_ + 0.5F);
  if (widget.cached || widget.mask || widget.echo.count > 0) {
    addCached(widget, {low, low + size}, widest, sheet);
  } else {
    addParts(widget, {low, low + size}, widest, sheet);
  }
}

void WidgetLayout::addParts(const Widget& widget, vec4 rect, float widest, const Sheet& sheet) {
  const vec2 padding = glm::round(toGlm(widget.padding) * scale_);
  if (widget.sprite) addSprite(*widget.sprite, rect, sheet);
  if (widget.text) addText(*widget.text, rect + vec4(padding, -padding), widest, sheet);
  for (const Widget& child : widget.children) add(child, rect, sheet);
}

std::optional<uint> WidgetLayout::cache(uvec2 size, std::vector<GpuUiQuad>& frost,
                                        const std::function<void(const Sheet&)>& draw) {
  UiQuads quads{.size = size};
  draw({&quads, &frost});
  if (quads.quads.empty()) return std::nullopt;
  drawing_.cached.push_back(std::move(quads));
  return static_cast<uint>(drawing_.cached.size() - 1);
}

void WidgetLayout::addCached(const Widget& widget, vec4 rect, float widest, const Sheet& sheet) {
  if (widget.mask && maskLevelAt(*widget.mask, time_) == 0) return;
  // Letters reach beyond their lines, so text that sets its own size gets room for them.
  const vec2 margin =
      vec2(glm::equal(toGlm(widget.size), vec2(0))) * (widget.text ? std::ceil(widget.text->size * scale_ / 2) : 0);
  // Of one that is too large for an image, the part is kept that starts where its sheet does.
  const vec2 largest(UiAtlas::largestSide);
  const vec2 origin = glm::max(lowCorner(rect) - margin, glm::min(highCorner(rect) + margin - largest, 0.0F));
  const vec2 size = glm::min(highCorner(rect) + margin - origin, largest);
  if (!(size.x >= 1 && size.y >= 1)) return;
  std::vector<GpuUiQuad> frost;
  const std::size_t solidBefore = solid_.size();
  const std::optional<uint> index =
      cache(uvec2(size), frost, [&](const Sheet& inner) { addParts(widget, movedBy(rect, -origin), widest, inner); });
  std::vector<vec4> solidWithin(solid_.begin() + static_cast<std::ptrdiff_t>(solidBefore), solid_.end());
  solid_.resize(solidBefore);

  const vec4 kept(origin, origin + size);
  const auto cut = [&](vec4 inner) {
    return glm::clamp(movedBy(inner, origin), vec4(origin, origin), vec4(origin + size, origin + size));
  };
  for (GpuUiQuad& quad : frost) {
    quad.rect = cut(quad.rect);
    quad.maskRect = movedBy(quad.maskRect, origin);
    quad.color *= sheet.opacity;
    if (widget.mask) applyMask(*widget.mask, rect, quad);
    emit(quad, sheet);
  }
  const Widget::Echo& echo = widget.echo;
  for (uint copy = echo.count + 1; index && copy-- > 0;) {
    const auto step = static_cast<float>(copy);
    const vec2 middle = (lowCorner(rect) + highCorner(rect)) / 2.0F;
    const auto echoed = [&](vec4 own) {
      return copy == 0 ? own
                       : movedBy(movedBy(own, -middle) * std::pow(echo.scale, step),
                                 middle + glm::round(toGlm(echo.offset) * scale_ * step));
    };
    GpuUiQuad quad{echoed(kept), {0, 0, size}, vec4(sheet.opacity * std::pow(echo.opacity, step))};
    quad.flags = UI_CACHED;
    if (widget.mask) applyMask(*widget.mask, echoed(rect), quad);
    emit(quad, sheet, false, index);
  }
  if (sheet.opacity < 1 || (widget.mask && (widget.mask->texture || maskLevelAt(*widget.mask, time_) < 1))) return;
  for (const vec4 inner : solidWithin) solid_.push_back(cut(inner));
}

void WidgetLayout::applyMask(const Widget::Mask& mask, vec4 rect, GpuUiQuad& quad) {
  quad.maskRect = rect;
  quad.maskLevel = maskLevelAt(mask, time_);
  quad.maskSoftness = std::max(mask.softness, 1e-4F);
  quad.flags = (quad.flags & ~(UI_MASK_RAMP | UI_MASK_TEXTURE)) | (mask.texture ? UI_MASK_TEXTURE : UI_MASK_RAMP);
  if (!mask.texture) return;
  const vec2 texelsPerPixel = vec2(mask.texture->width, mask.texture->height) / extentOf(rect);
  quad.maskSource = cornersOf(assets_.sprite(mask.texture, std::min(texelsPerPixel.x, texelsPerPixel.y)).texels);
}

void WidgetLayout::addSprite(const Widget::Sprite& sprite, vec4 rect, const Sheet& sheet) {
  GpuUiQuad whole{.rect = rect, .color = widgetColor(sprite.color, sprite.alpha * sheet.opacity)};
  whole.radius = std::min({sprite.radius * scale_, extentOf(rect).x / 2, extentOf(rect).y / 2});
  std::vector<GpuUiQuad> quads;
  bool opaque = whole.radius == 0;
  const auto live = sprite.texture && liveSourceOf(*sprite.texture) != nullptr ? sprite.texture : nullptr;
  if (sprite.texture) {
    const vec2 texels(sprite.texture->width, sprite.texture->height);
    const vec4 border(sprite.border[0], sprite.border[1], sprite.border[2], sprite.border[3]);
    const float pixelsPerTexel = scale_ / sprite.density;
    const vec2 squeeze = border == vec4(0) ? texels / extentOf(rect) : vec2(1 / pixelsPerTexel);
    const UiAssets::Sprite stored =
        live ? UiAssets::Sprite{{.size = texels}} : assets_.sprite(sprite.texture, std::min(squeeze.x, squeeze.y));
    if (stored.texels.size.x == 0) return;
    opaque = opaque && stored.opaque;
    const vec4 source = cornersOf(stored.texels);
    const vec4 inset = border * vec4(extentOf(source) / texels, extentOf(source) / texels);
    const vec4 us(source.x, source.x + inset.x, source.z - inset.z, source.z);
    const vec4 vs(source.y, source.y + inset.y, source.w - inset.w, source.w);
    const vec4 xs = sliceEdges(rect.x, rect.z, vec2(border.x, border.z) * pixelsPerTexel);
    const vec4 ys = sliceEdges(rect.y, rect.w, vec2(border.y, border.w) * pixelsPerTexel);
    for (int i = 0; i < 9; ++i) {
      const auto slice = [x = i % 3, y = i / 3](vec4 across, vec4 down) {
        return vec4(across[x], down[y], across[x + 1], down[y + 1]);
      };
      quads.push_back({.rect = slice(xs, ys),
                       .source = slice(us, vs),
                       .color = whole.color,
                       .radius = whole.radius,
                       .flags = live ? UI_LIVE : UI_SPRITE});
    }
  } else {
    quads.push_back(whole);
  }
  for (const GpuUiQuad& quad : quads) {
    if (sprite.frosted) {
      GpuUiQuad frost = quad;
      frost.color = vec4(sheet.opacity);
      frost.flags = (frost.flags & ~UI_LIVE) | UI_FROST;
      emit(frost, sheet);
    }
    emit(quad, sheet, opaque, {}, live);
  }
}

void WidgetLayout::addText(const Widget::Text& text, vec4 rect, float widest, const Sheet& sheet) {
  // Larger letters are enlarged from this size, and smaller ones than a pixel shrunk.
  constexpr float largestEm = 512;
  const SetText& set = assets_.text(text, widest);
  const float em = text.size * scale_;
  const float drawnEm = std::clamp(em, 1.0F, largestEm);
  const float zoom = em / drawnEm;
  const float pitch = text.lineHeight * em;
  const vec2 room(sheet.quads->size);
  float middle = (rect.y + rect.w - pitch * (static_cast<float>(set.lines.size()) - 1)) / 2;
  for (const SetText::Line& line : set.lines) {
    const float indent = (extentOf(rect).x - line.width * em) * static_cast<float>(text.align) / 2;
    const vec2 start = glm::round(vec2(rect.x + indent, std::exchange(middle, middle + pitch) + set.baseline * em));
    for (const SetText::Glyph& glyph : line.glyphs) {
      const vec2 pen = start + glyph.offset * em;
      if (!(pen.x > -4 * em && pen.y > -4 * em && pen.x < room.x + 4 * em && pen.y < room.y + 4 * em)) continue;
      const float quarters = em < 64 ? std::round(4 * pen.x) : 4 * std::round(pen.x);
      const vec2 pixel(std::floor(quarters / 4), std::round(pen.y));
      const UiAssets::Glyph drawn = assets_.glyph(glyph, drawnEm, static_cast<int>(quarters - 4 * pixel.x));
      const vec2 low = pixel + vec2(drawn.corner) * zoom;
      emit({.rect = {low, low + vec2(drawn.texels.size) * zoom},
            .source = cornersOf(drawn.texels),
            .color = widgetColor(text.color, sheet.opacity),
            .flags = UI_GLYPH},
           sheet);
    }
  }
}

void WidgetLayout::emit(const GpuUiQuad& quad, const Sheet& sheet, bool opaque, std::optional<uint> cached,
                        const std::shared_ptr<const Bitmap>& live) {
  UiQuads& list = *sheet.quads;
  const vec4 seen = glm::clamp(quad.rect, vec4(0), vec4(list.size, list.size));
  if (!(seen.x < seen.z && seen.y < seen.w && quad.color.a > 0)) return;
  if ((quad.flags & UI_FROST) != 0) {
    if (sheet.frost != nullptr) return sheet.frost->push_back(quad);
    drawing_.frosted = drawing_.frosted.joinedWith({uvec2(lowCorner(seen)), uvec2(extentOf(seen))});
    // It shows the world, whatever lies under it.
    solid_.clear();
  }
  if (opaque && quad.color.a == 1) solid_.push_back(seen);
  const UiQuads::Batch* last = list.batches.empty() ? nullptr : &list.batches.back();
  if (last == nullptr || last->panel || (cached && last->cached && cached != last->cached) ||
      (live && last->live && live != last->live))
    list.batches.push_back({static_cast<uint>(list.quads.size())});
  if (cached) list.batches.back().cached = cached;
  if (live) list.batches.back().live = live;
  showsLive_ = showsLive_ || live;
  ++list.batches.back().count;
  list.quads.push_back(quad);
}

}  // namespace kerare
