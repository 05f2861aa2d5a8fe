// An STL's normals are those of its faces at best, and often zero or stale, so they are not read.

#include <cstring>

#include "core/text.hpp"
#include "io/meshes/mesh_readers.hpp"
#include "io/meshes/polygons.hpp"
#include "io/meshes/text_cursor.hpp"

namespace kerare {
namespace {

constexpr std::size_t stlTitleBytes = 80, stlHeaderBytes = 84, stlFacetBytes = 50;

template <typename Value>
Value stlValueAt(ByteSpan bytes, std::size_t offset) {
  Value value{};
  std::memcpy(&value, &bytes[offset], sizeof value);
  return value;
}

/// Joins the corners that lie in one place as they come, since each is written about six times.
class PositionJoiner {
 public:
  PositionJoiner(std::vector<dvec3>& positions, std::size_t corners)
      : positions_(positions), recent_(std::bit_ceil(std::clamp<std::size_t>(corners, 2, 1U << 16U)), noIndex) {}

  /// It remembers only some of them. `finishGeometry` joins the rest.
  uint indexOf(vec3 position) {
    const uvec3 bits = glm::floatBitsToUint(position);
    const uint hash = ((bits.x * 0x9e3779b1U ^ bits.y) * 0x85ebca6bU ^ bits.z) * 0xc2b2ae35U;
    uint& known = recent_[(hash >> 16U) & (recent_.size() - 1)];
    if (known == noIndex || positions_[known] != dvec3(position)) {
      known = static_cast<uint>(positions_.size());
      positions_.emplace_back(position);
    }
    return known;
  }

 private:
  std::vector<dvec3>& positions_;
  std::vector<uint> recent_;
};

/// A facet's last two bytes may hold five bits a channel. Magics says so in the title, with the colour of all other
/// facets, has red lowest, and clears the top bit. VisCAM has blue lowest, and sets it.
void addFacetColors(ByteSpan bytes, Polygons& polygons) {
  const std::size_t at = asText(bytes.first(stlTitleBytes - 4)).find("COLOR=");
  const bool magics = at != std::string_view::npos;
  const vec4 usual =
      magics ? linearColor({dvec3(bytes[at + 6], bytes[at + 7], bytes[at + 8]) / 255.0, 1}) : vec4(0.5F, 0.5F, 0.5F, 1);
  std::vector<Polygons::Corner>& corners = polygons.parts[0].corners;
  const auto wordOf = [&](std::size_t corner) -> uint {
    return stlValueAt<std::uint16_t>(bytes, stlHeaderBytes + (corner / 3 + 1) * stlFacetBytes - 2);
  };
  bool anyWord = false;
  bool anyTopBit = false;
  for (std::size_t i = 0; i < corners.size(); i += 3) {
    anyWord = anyWord || wordOf(i) != 0;
    anyTopBit = anyTopBit || wordOf(i) >= 0x8000;
  }
  if (!magics && !anyTopBit) return;
  for (uint word = 0; word <= 0xffff; ++word) {
    const dvec3 low(word & 31U, word >> 5U & 31U, word >> 10U & 31U);
    const bool own = anyWord && (word >= 0x8000) != magics;
    polygons.colors.push_back(own ? linearColor({(magics ? low : dvec3(low.z, low.y, low.x)) / 31.0, 1}) : usual);
  }
  for (std::size_t i = 0; i < corners.size(); ++i) corners[i].color = wordOf(i);
}

Polygons readBinaryStl(ByteSpan bytes) {
  if (bytes.size() < stlHeaderBytes)
    failInput("the file is cut off: it has {} bytes, and a header takes {}", bytes.size(), stlHeaderBytes);
  const std::size_t present = (bytes.size() - stlHeaderBytes) / stlFacetBytes;
  const auto promised = stlValueAt<std::uint32_t>(bytes, stlTitleBytes);
  if (promised > present)
    failInput("the file is cut off: its header promises {} facets, and {} follow", promised, present);
  // Tools that write to a stream cannot go back to fill in the count.
  const std::size_t facets = promised > 0 ? promised : present;

  Polygons polygons{.parts = {{.faces = std::vector(facets, Polygons::Face{3})}}};
  std::vector<Polygons::Corner>& corners = polygons.parts[0].corners;
  corners.reserve(3 * facets);
  PositionJoiner joiner(polygons.positions, 3 * facets);
  for (std::size_t i = 0; i < 3 * facets; ++i) {
    const auto position = stlValueAt<vec3>(bytes, stlHeaderBytes + i / 3 * stlFacetBytes + (i % 3 + 1) * sizeof(vec3));
    if (!(glm::length(position) <= largestCoordinate))
      failInput("a corner of facet {} is not a number, or beyond {}", i / 3 + 1, largestCoordinate);
    corners.push_back({joiner.indexOf(position)});
  }
  addFacetColors(bytes, polygons);
  return polygons;
}

Polygons readTextStl(ByteSpan bytes) {
  Polygons polygons{.objects = {}};
  bool inSolid = false;
  uint corners = 0;
  TextCursor text(bytes);
  // Only the numbers after 'vertex' matter, however the words are spread over lines.
  while (!text.atEndOfLine() || text.nextLine()) {
    if (text.atEndOfLine()) continue;
    const std::string word = lowerCase(text.word());
    if (word == "solid" || word == "endsolid") {
      inSolid = word == "solid";
      const std::string_view name = text.rest();
      if (!inSolid) continue;
      polygons.parts.push_back({.object = static_cast<uint>(polygons.objects.size())});
      polygons.objects.emplace_back(name);
    } else if (word == "vertex") {
      if (!inSolid) text.fail("a vertex lies outside any solid");
      polygons.parts.back().corners.push_back({static_cast<uint>(polygons.positions.size())});
      polygons.positions.emplace_back() = {text.number(), text.number(), text.number()};
      ++corners;
    } else if (word == "endloop" && inSolid) {
      if (corners < 3) text.fail("a facet has {} corners", corners);
      polygons.parts.back().faces.push_back({std::exchange(corners, 0)});
    }
    if (!inSolid && corners > 0) text.fail("a facet has no 'endloop'");
    if (word == "solid" && corners > 0) text.fail("a solid begins within a facet");
  }
  if (inSolid) failInput("the file is cut off: it has no 'endsolid'");
  return polygons;
}

/// A binary file's title may begin with "solid" too.
bool isTextStl(ByteSpan bytes) {
  const std::string start = decodeText(asText(bytes.first(std::min<std::size_t>(bytes.size(), 512))));
  const bool sizeFits =
      bytes.size() >= stlHeaderBytes &&
      bytes.size() == stlHeaderBytes + stlFacetBytes * stlValueAt<std::uint32_t>(bytes, stlTitleBytes);
  return !sizeFits && lowerCase(trim(start)).starts_with("solid") &&
         start.substr(0, stlHeaderBytes).find('\0') == std::string::npos;
}

}  // namespace

Model decodeStl(ByteSpan bytes) {
  Polygons polygons = isTextStl(bytes) ? readTextStl(bytes) : readBinaryStl(bytes);
  const Material material = plainMaterial(!polygons.colors.empty());
  return modelOf(std::move(polygons), {material});
}

}  // namespace kerare
