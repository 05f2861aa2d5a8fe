#include "stages/geometry/simulate/cloth_patches.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <span>
#include <unordered_map>
#include <utility>

namespace kerare {
namespace {

constexpr int rimInEdges = 4;

using Neighbours = std::vector<std::vector<uint>>;

/// The owned particles, and then ring after ring around them.
std::vector<uint> withRim(std::span<const uint> owned, const Neighbours& neighbours) {
  std::vector<uint> members(owned.begin(), owned.end());
  std::vector<bool> taken(neighbours.size());
  for (const uint particle : owned) taken[particle] = true;
  std::size_t next = 0;
  for (int ring = 0; ring < rimInEdges; ++ring) {
    for (const std::size_t end = members.size(); next < end; ++next) {
      for (const uint other : neighbours[members[next]]) {
        if (!taken[other]) members.push_back(other);
        taken[other] = true;
      }
    }
  }
  return members;
}

GpuLink packLink(const ClothModel& model, const ClothModel::Link& link, const std::vector<vec3>& rest, uvec2 ends) {
  // One over the square of a spring's angular frequency.
  const float ofFold = std::pow(30 + 1200 * model.cloth.stiffness, -2.0F);
  const float ofEdge = std::pow(model.cloth.stretch > 0 ? 150.0F : 1000.0F, -2.0F);
  return {{ends.x | ends.y << 16U, std::bit_cast<uint>(glm::distance(rest[link.a], rest[link.b]))},
          {link.spansFold ? link.shortest : -1, link.spansFold ? ofFold : ofEdge}};
}

/// `linksFrom` has for each particle the links whose first end it is.
void addPatch(ClothPatches& cut, const ClothModel& model, const Neighbours& linksFrom, const std::vector<vec3>& rest,
              std::vector<uint> members, std::size_t owned) {
  for (uint& member : std::span(members).first(owned)) member |= MEMBER_OWNED;
  std::ranges::sort(members, {}, [](uint member) { return member & ~MEMBER_OWNED; });
  GpuPatch patch{.firstMember = static_cast<uint>(cut.members.size()),
                 .members = static_cast<uint>(members.size()),
                 .firstGroup = static_cast<uint>(cut.groupStarts.size() - 1)};
  std::unordered_map<uint, uint> memberOf;
  std::vector<uint> links;
  for (uint member = 0; member < patch.members; ++member) {
    const uint particle = members[member] & ~MEMBER_OWNED;
    memberOf[particle] = member;
    patch.pins += particle < model.pins.positions.size() ? 1 : 0;
    links.insert(links.end(), linksFrom[particle].begin(), linksFrom[particle].end());
  }
  std::ranges::sort(links);
  auto next = links.begin();
  for (const uint end : model.groupEnds) {
    for (; next != links.end() && *next < end; ++next) {
      const ClothModel::Link& link = model.links[*next];
      if (const auto other = memberOf.find(link.b); other != memberOf.end())
        cut.links.push_back(packLink(model, link, rest, {memberOf[link.a], other->second}));
    }
    if (cut.links.size() == cut.groupStarts.back()) continue;
    cut.groupStarts.push_back(static_cast<uint>(cut.links.size()));
    ++patch.groups;
  }
  cut.members.insert(cut.members.end(), members.begin(), members.end());
  cut.patches.push_back(patch);
}

/// Across the longest side of their box.
std::pair<std::span<uint>, std::span<uint>> halve(std::span<uint> particles, const std::vector<vec3>& rest) {
  Box box;
  for (const uint particle : particles) box.add(rest[particle]);
  const dvec3 size = box.halfSize();
  int axis = size.y > size.x ? 1 : 0;
  if (size.z > size[axis]) axis = 2;
  std::ranges::stable_sort(particles, {}, [&](uint particle) { return rest[particle][axis]; });
  return {particles.first(particles.size() / 2), particles.subspan(particles.size() / 2)};
}

}  // namespace

ClothPatches cutIntoPatches(const ClothModel& model, const std::vector<vec3>& rest, uint mostMembers) {
  Neighbours neighbours(rest.size());
  Neighbours linksFrom(rest.size());
  for (uint i = 0; i < model.links.size(); ++i) {
    const ClothModel::Link& link = model.links[i];
    linksFrom[link.a].push_back(i);
    if (link.spansFold) continue;
    neighbours[link.a].push_back(link.b);
    neighbours[link.b].push_back(link.a);
  }
  std::vector<uint> particles(rest.size());
  std::iota(particles.begin(), particles.end(), 0U);
  ClothPatches cut{.groupStarts = {0}};
  for (std::vector<std::span<uint>> open{particles}; !open.empty();) {
    const std::span<uint> owned = open.back();
    open.pop_back();
    std::vector<uint> members = withRim(owned, neighbours);
    // Around the hub of a large fan, no patch is small enough, and the rim is cut short.
    if (members.size() <= mostMembers || owned.size() <= mostMembers / 16) {
      members.resize(std::min<std::size_t>(members.size(), mostMembers));
      addPatch(cut, model, linksFrom, rest, std::move(members), owned.size());
    } else {
      const auto [first, second] = halve(owned, rest);
      open.insert(open.end(), {second, first});
    }
  }
  return cut;
}

}  // namespace kerare
