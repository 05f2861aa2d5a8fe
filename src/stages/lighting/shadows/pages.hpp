#pragma once

#include <array>
#include <span>
#include <vector>

#include "frame/camera/viewpoint.hpp"

namespace kerare {

/// A set of the squares into which a shadow map is cut, whatever its size.
class Pages {
 public:
  static constexpr uint across = 32;

  Pages() = default;
  /// A rectangle, in pages.
  explicit Pages(const gpu::Rect& rect);
  static Pages all() { return ~Pages(); }

  /// Those that any of the boxes may cover in a map.
  static Pages under(const Viewpoint& map, std::span<const Box> boxes);
  /// Those within `margin` texels of a ray of the light that enters the space on the positive side of all planes,
  /// which are relative to `origin`.
  static Pages lighting(const Viewpoint& map, std::span<const dvec4> planes, dvec3 origin, double margin);

  [[nodiscard]] uint count() const;
  [[nodiscard]] bool empty() const { return *this == Pages(); }
  [[nodiscard]] gpu::Rect bounds() const;
  /// With their neighbours.
  [[nodiscard]] Pages grown() const;
  /// A few rectangles around them that do not overlap.
  [[nodiscard]] std::vector<gpu::Rect> patches() const;

  Pages operator~() const;
  Pages operator&(const Pages& other) const;
  Pages operator|(const Pages& other) const { return ~(~*this & ~other); }
  Pages operator-(const Pages& other) const { return *this & ~other; }
  bool operator==(const Pages&) const = default;

 private:
  /// From the first to the last, either of which may lie outside the map.
  void add(dvec2 first, dvec2 last);

  std::array<uint, across> rows_{};  // a bit for each column
};

}  // namespace kerare
