#pragma once

// A user interface within the frame. It is drawn last, at the size of the finished picture, and no exposure, tone curve
// or grade changes its colours. Lengths are in the units of its layer, with X to the right and Y down.

#include <array>
#include <filesystem>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "kerare/export.hpp"
#include "kerare/material.hpp"
#include "kerare/math.hpp"

namespace kerare {

/// A typeface from `loadFont`, for `Widget::Text::fontFile`.
struct Font;

/// Reads a TrueType or OpenType file.
KERARE_API std::shared_ptr<const Font> loadFont(const std::filesystem::path& path);

/// A rectangle that shows its sprite, then its text, and then its children.
struct Widget {
  /// X and Y, or a width and a height.
  using Pair = std::array<float, 2>;
  enum class Anchor { TopLeft, Top, TopRight, Left, Center, Right, BottomLeft, Bottom, BottomRight };

  /// Fills the rectangle.
  struct Sprite {
    std::shared_ptr<const Bitmap> texture{};  ///< sRGB with alpha
    Color color{1, 1, 1};
    float alpha = 1;
    std::array<float, 4> border{};  ///< a nine-slice's texels that are not stretched: left, top, right and bottom
    float density = 1;              ///< texels to a unit, for its border and its own size
    float radius = 0;               ///< of its corners; not for a nine-slice
    bool frosted = false;           ///< it lies on a blur of the picture
  };

  /// Lines of text, and how they are set.
  struct Text {
    enum class Align { Left, Center, Right };

    std::string string{};                    ///< UTF-8
    std::string font = "sans-serif";         ///< one of the system's, as fontconfig names them: "serif:bold"
    std::shared_ptr<const Font> fontFile{};  ///< comes before that; the system's fonts fill in what it lacks
    float size = 24;                         ///< of an em
    Color color{1, 1, 1};
    Align align = Align::Left;
    float spacing = 0;         ///< ems added between letters
    float lineHeight = 1.25F;  ///< ems
  };

  /// Shows the widget where the mask is darker than a level, which moves with the scene's time.
  struct Mask {
    /// Stretched over the widget; its alpha hides at any level. Without one, a ramp from the left to the right.
    std::shared_ptr<const Bitmap> texture{};
    float from = 0, to = 1;  ///< the level: 0 shows nothing and 1 all
    double start = 0;        ///< seconds
    double duration = 0;     ///< with 0, the level jumps at the start
    bool loop = false;
    float softness = 0.02F;  ///< the levels over which a point fades in
  };

  /// Copies behind the widget, each moved, grown and faded from the one before.
  struct Echo {
    unsigned count = 0;  ///< up to 64
    Pair offset{};
    float scale = 1;
    float opacity = 0.5F;
  };

  Anchor anchor = Anchor::TopLeft;  ///< this point of it lies on the same point of its parent
  Pair position{};                  ///< and is moved from there by this much
  Pair size{};                      ///< a 0 takes that of its text, or else of its texture, or else of its parent
  Pair padding{};                   ///< around its text
  float opacity = 1;                ///< its children's too
  /// It is shown between these times of the scene.
  double start = -std::numeric_limits<double>::infinity(), stop = std::numeric_limits<double>::infinity();
  double fade = 0;  ///< the seconds after the start and before the stop over which it fades

  std::optional<Sprite> sprite{};
  std::optional<Text> text{};
  std::vector<Widget> children{};

  /// It is drawn into a picture of its own, which cuts it to its rectangle and is kept until its looks change. Moving
  /// or fading it is no such change. One with a mask or an echo is always cached.
  bool cached = false;
  std::optional<Mask> mask{};
  Echo echo{};

  /// A line on a dark band at the foot of a layer that is 720 units high.
  KERARE_API static Widget subtitle(std::string line, double start, double stop);
};

/// Widgets on the screen, or on a panel in the world.
struct UiLayer {
  std::vector<Widget> widgets{};  ///< later ones lie on top
  float height = 720;  ///< in units; its width follows from its shape. On the screen, 0 makes a unit a pixel.
  /// Unless it is 0, the layer is a panel of this many metres, centred on its node and facing +Z. What is opaque and
  /// nearer hides it.
  Widget::Pair worldSize{};
  int order = 0;  ///< on the screen or in one plane, higher ones lie on top, and of equal ones the later
};

}  // namespace kerare
