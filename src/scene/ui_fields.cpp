// The fields of widgets and their layers. Lengths are in a layer's units.

#include "scene/fields.hpp"

namespace kerare {
namespace {

constexpr FieldRange uiLength{0, 1e6};
constexpr FieldRange uiOffset{-1e6, 1e6};

}  // namespace

template <>
const FieldTable<UiLayer>& fieldsOf() {
  static const FieldTable<UiLayer> table{
      {&UiLayer::height, "height", uiLength, "",
       "The units from its top to its bottom, at any picture size. On the screen, 0 makes a unit a pixel."},
      {&UiLayer::worldSize, "world_size", ranges::amount, "m",
       "Unless 0, the layer is a panel in the world that faces +Z, hidden by what is opaque and nearer."},
      {&UiLayer::order, "order", ranges::anySign, "",
       "Higher ones lie on top, and of equal ones the later. In the world, that holds for panels in one plane."},
  };
  return table;
}

template <>
const FieldTable<Widget>& fieldsOf() {
  static const FieldTable<Widget> table{
      {&Widget::anchor,
       "anchor",
       {"top_left", "top", "top_right", "left", "center", "right", "bottom_left", "bottom", "bottom_right"},
       "This point of it lies on the same point of its parent."},
      {&Widget::position, "position", uiOffset, "", "Moves it from there."},
      {&Widget::size, "size", uiLength, "",
       "A 0 takes that of its text, or else of a texture that is no nine-slice, or else of its parent."},
      {&Widget::padding, "padding", uiLength, "", "Around its text."},
      {&Widget::opacity, "opacity", ranges::share, "", "Its children's too."},
      {&Widget::start, "start", ranges::endless, "s", "From when it is shown."},
      {&Widget::stop, "stop", ranges::endless, "s", "Until when."},
      {&Widget::fade, "fade", ranges::amount, "s", "Over which it comes and goes."},
      {&Widget::cached, "cached",
       "It is drawn into a picture of its own, cut to its rectangle, and again only when its looks change. Moving or "
       "fading it is no such change. A `mask` or an `echo` implies it."},
  };
  return table;
}

template <>
const FieldTable<Widget::Sprite>& fieldsOf() {
  static const FieldTable<Widget::Sprite> table{
      {&Widget::Sprite::texture, "texture", "Fills the widget."},
      {&Widget::Sprite::color, "color", ranges::share, "", "Multiplies the texture."},
      {&Widget::Sprite::alpha, "alpha", ranges::share, "", "Multiplies its alpha."},
      {&Widget::Sprite::border, "border", uiLength, "texels",
       "Makes a nine-slice: those at the left, top, right and bottom that are not stretched."},
      {&Widget::Sprite::density, "density", {1e-3, 1e3}, "", "Texels to a unit, for that border and for its own size."},
      {&Widget::Sprite::radius, "radius", uiLength, "", "Of its corners. Not for a nine-slice."},
      {&Widget::Sprite::frosted, "frosted", "It lies on a blur of the picture, which shows as far as `alpha` lets it."},
  };
  return table;
}

template <>
const FieldTable<Widget::Text>& fieldsOf() {
  static const FieldTable<Widget::Text> table{
      {&Widget::Text::string,
       "string",
       {0, 1 << 20},
       "",
       "UTF-8. Lines break at line feeds, and to fit the widget or its parent."},
      {&Widget::Text::font, "font", {0, 1024}, "", "One of the system's, as fontconfig names them: `serif:bold`."},
      {&Widget::Text::fontFile, "font_file", "A TrueType or OpenType file, for the same letters on every machine."},
      {&Widget::Text::size, "size", {1e-3, 1e6}, "", "Of an em."},
      {&Widget::Text::color, "color", ranges::share, "", "Of the letters."},
      {&Widget::Text::align, "align", {"left", "center", "right"}, "Of its lines."},
      {&Widget::Text::spacing, "spacing", {-1, 100}, "em", "Added between letters."},
      {&Widget::Text::lineHeight, "line_height", {0, 100}, "em", "From one baseline to the next."},
  };
  return table;
}

template <>
const FieldTable<Widget::Mask>& fieldsOf() {
  static const FieldTable<Widget::Mask> table{
      {&Widget::Mask::texture, "texture",
       "The widget shows where its red is below a level. Its alpha hides at any level. Without one, a ramp from the "
       "left."},
      {&Widget::Mask::from, "from", ranges::share, "", "That level at first: 0 shows nothing, and 1 all."},
      {&Widget::Mask::to, "to", ranges::share, "", "That level at last."},
      {&Widget::Mask::start, "start", ranges::anySign, "s", "When it starts to move."},
      {&Widget::Mask::duration, "duration", ranges::amount, "s", "How long that takes."},
      {&Widget::Mask::loop, "loop", "It then starts again."},
      {&Widget::Mask::softness, "softness", ranges::share, "", "The levels over which a point fades in."},
  };
  return table;
}

template <>
const FieldTable<Widget::Echo>& fieldsOf() {
  static const FieldTable<Widget::Echo> table{
      {&Widget::Echo::count, "count", {0, 64}, "", "Of the copies behind the widget."},
      {&Widget::Echo::offset, "offset", uiOffset, "", "Of each from the one before."},
      {&Widget::Echo::scale, "scale", {0.5, 2}, "", "Of each against the one before."},
      {&Widget::Echo::opacity, "opacity", ranges::share, "", "Of each against the one before."},
  };
  return table;
}

}  // namespace kerare
