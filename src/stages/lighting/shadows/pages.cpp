#include "stages/lighting/shadows/pages.hpp"

#include <algorithm>
#include <bit>

namespace kerare {
namespace {

constexpr int cutsInTurn = 3;  // so at most eight patches

/// Around the part of a box that lies beyond the near plane, after the division by w. Empty if a map cannot see it.
Box projectBox(const Viewpoint& map, const dmat4& clipFromRelative, const Box& box) {
  if (box.empty() || !map.sees(box.center(), box.radius())) return {};
  if (box.distanceTo(map.eye) <= map.near) return {dvec3(-1), dvec3(1)};
  std::array<dvec4, 8> corners{};
  for (uint i = 0; i < 8; ++i) corners[i] = clipFromRelative * dvec4(box.corner(static_cast<int>(i)) - map.eye, 1);
  const double nearest = map.perspective ? map.near / 2 : 0;
  Box covered;
  for (uint i = 0; i < 8; ++i) {
    if (corners[i].w >= nearest) {
      covered.add(dvec3(corners[i]) / corners[i].w);
      continue;
    }
    for (const uint bit : {1U, 2U, 4U}) {
      const dvec4& other = corners[i ^ bit];
      if (other.w < nearest) continue;
      covered.add(dvec3(glm::mix(corners[i], other, (nearest - corners[i].w) / (other.w - corners[i].w))) / nearest);
    }
  }
  return covered;
}

/// The half planes of a map's x and y at which some depth satisfies all the planes of its clip space, by
/// Fourier-Motzkin elimination.
std::vector<dvec3> withoutDepth(const std::vector<dvec4>& planes) {
  std::vector<dvec3> lines;
  for (const dvec4& above : planes) {
    if (above.z == 0) lines.emplace_back(above.x, above.y, above.w);
    for (const dvec4& below : planes) {
      const dvec4 sum = below * above.z - above * below.z;
      if (above.z > 0 && below.z < 0) lines.emplace_back(sum.x, sum.y, sum.w);
    }
  }
  return lines;
}

/// The widest run of zeros between ones: its first bit and its length.
uvec2 widestGap(uint bits) {
  uvec2 widest(0);
  for (uint at = 0; bits != 0;) {
    const auto zeros = static_cast<uint>(std::countr_zero(bits));
    if (at > 0 && zeros > widest.y) widest = {at, zeros};
    bits = bits >> zeros >> 1U;
    at += zeros + 1;
  }
  return widest;
}

}  // namespace

Pages::Pages(const gpu::Rect& rect) { add(rect.origin, dvec2(rect.origin + rect.size) - 1.0); }

void Pages::add(dvec2 first, dvec2 last) {
  first = glm::max(glm::floor(first), 0.0);
  last = glm::min(glm::floor(last), across - 1.0);
  if (!(first.x <= last.x && first.y <= last.y)) return;
  const uvec2 from(first);
  const uvec2 to(last);
  for (uint row = from.y; row <= to.y; ++row) rows_[row] |= (~0U << from.x) & (~0U >> (across - 1 - to.x));
}

Pages Pages::under(const Viewpoint& map, std::span<const Box> boxes) {
  Pages pages;
  if (boxes.empty()) return pages;
  const dmat4 clipFromRelative = map.clipFromRelative();
  const double halfTexel = 0.5 * across / map.size.x;
  for (const Box& box : boxes) {
    const Box covered = projectBox(map, clipFromRelative, box);
    if (covered.empty()) continue;
    pages.add((dvec2(covered.low) + 1.0) * (across / 2.0) - halfTexel,
              (dvec2(covered.high) + 1.0) * (across / 2.0) + halfTexel);
  }
  return pages;
}

Pages Pages::lighting(const Viewpoint& map, std::span<const dvec4> planes, dvec3 origin, double margin) {
  const dmat4 relativeFromClip = glm::inverse(map.clipFromRelative());
  std::vector<dvec4> inClip;
  // A sun's map is also read for what lies beyond its ends.
  if (map.perspective) inClip = {{0, 0, 1, 0}, {0, 0, -1, 1}};
  for (const dvec4& plane : planes) inClip.push_back(plane * translation(map.eye - origin) * relativeFromClip);
  const std::vector<dvec3> lines = withoutDepth(inClip);
  const double reach = 2 * margin / map.size.x;
  Pages pages;
  for (uint row = 0; row < across; ++row) {
    const double y = (2 * row + 1.0) / across - 1;
    double left = -2;
    double right = 2;
    for (const dvec3& line : lines) {
      const double most = line.y * y + line.z + std::abs(line.y) * (1.0 / across + reach) + std::abs(line.x) * reach;
      if (line.x > 0) left = std::max(left, -most / line.x);
      if (line.x < 0) right = std::min(right, -most / line.x);
      if (line.x == 0 && most < 0) right = -3;
    }
    if (left <= right) pages.add({(left + 1) * (across / 2.0), row}, {(right + 1) * (across / 2.0), row});
  }
  return pages;
}

uint Pages::count() const {
  uint sum = 0;
  for (const uint row : rows_) sum += static_cast<uint>(std::popcount(row));
  return sum;
}

gpu::Rect Pages::bounds() const {
  gpu::Rect rect;
  for (uint y = 0; y < across; ++y) {
    if (rows_[y] == 0) continue;
    const int first = std::countr_zero(rows_[y]);
    rect = rect.joinedWith({uvec2(first, y), uvec2(static_cast<int>(std::bit_width(rows_[y])) - first, 1)});
  }
  return rect;
}

Pages Pages::grown() const {
  Pages wider;
  for (uint y = 0; y < across; ++y) {
    const uint near = rows_[y] | rows_[std::max(y, 1U) - 1] | rows_[std::min(y + 1, across - 1)];
    wider.rows_[y] = near | near << 1U | near >> 1U;
  }
  return wider;
}

/// Cuts again and again along the widest empty band.
std::vector<gpu::Rect> Pages::patches() const {
  std::vector<gpu::Rect> found;
  std::vector<std::pair<Pages, int>> open;
  if (!empty()) open.emplace_back(*this, 0);
  while (!open.empty()) {
    const auto [part, cuts] = open.back();
    open.pop_back();
    uvec2 used(0);
    for (uint y = 0; y < across; ++y) used |= uvec2(part.rows_[y], part.rows_[y] != 0 ? 1U << y : 0);
    const uvec2 column = widestGap(used.x);
    const uvec2 row = widestGap(used.y);
    if (cuts == cutsInTurn || std::max(column.y, row.y) < 2) {
      found.push_back(part.bounds());
      continue;
    }
    const Pages before(gpu::Rect{.size = column.y > row.y ? uvec2(column.x, across) : uvec2(across, row.x)});
    open.emplace_back(part - before, cuts + 1);
    open.emplace_back(part & before, cuts + 1);
  }
  return found;
}

Pages Pages::operator~() const {
  Pages rest;
  for (uint y = 0; y < across; ++y) rest.rows_[y] = ~rows_[y];
  return rest;
}

Pages Pages::operator&(const Pages& other) const {
  Pages both;
  for (uint y = 0; y < across; ++y) both.rows_[y] = rows_[y] & other.rows_[y];
  return both;
}

}  // namespace kerare
