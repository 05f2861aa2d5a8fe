#include "scene/groom.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "core/parallel.hpp"

namespace kerare {
namespace {

constexpr uint mostPointsInAStrand = 32;

/// Evenly along its length.
void resampleStrand(std::span<const vec3> source, std::span<vec3> target) {
  std::vector<float> along{0};
  for (std::size_t i = 1; i < source.size(); ++i)
    along.push_back(along.back() + glm::distance(source[i - 1], source[i]));
  std::size_t next = 1;
  for (std::size_t i = 0; i < target.size(); ++i) {
    const float wanted = along.back() * static_cast<float>(i) / static_cast<float>(target.size() - 1);
    while (next + 1 < source.size() && along[next] < wanted) ++next;
    target[i] = glm::mix(source[next - 1], source[next],
                         std::min((wanted - along[next - 1]) / (along[next] - along[next - 1] + 1e-30F), 1.0F));
  }
}

Box reachOfStrands(const Groom& groom) {
  Box reach;
  for (std::size_t root = 0; root < groom.points.size(); root += groom.pointsInAStrand) {
    double length = 0;
    for (std::size_t i = root + 1; i < root + groom.pointsInAStrand; ++i)
      length += glm::distance(dvec3(groom.points[i - 1]), dvec3(groom.points[i]));
    reach.add(Box{dvec3(groom.points[root]) - length, dvec3(groom.points[root]) + length});
  }
  return reach;
}

void findGuides(Groom& groom) {
  const std::size_t stride = groom.pointsInAStrand;
  const auto pointOf = [&](std::size_t strand, std::size_t halves) {
    return groom.points[strand * stride + halves * (stride - 1) / 2];
  };
  const auto apart = [&](std::size_t a, std::size_t b) {
    float sum = 0;
    for (std::size_t i = 0; i < 3; ++i) sum += glm::dot(pointOf(a, i) - pointOf(b, i), pointOf(a, i) - pointOf(b, i));
    return sum;
  };
  groom.guideOf.resize(groom.count());
  std::vector<float> gaps(groom.count());
  parallelFor(groom.guides > 0 ? groom.count() : 0, [&](std::size_t strand) {
    float least = std::numeric_limits<float>::infinity();
    for (uint guide = 0; guide < groom.guides; ++guide) {
      const float distance = apart(strand, guide);
      if (distance < least) groom.guideOf[strand] = guide;
      least = std::min(least, distance);
    }
    gaps[strand] = 1.3F * std::sqrt(least);
  });
  groom.guideGap = std::ranges::max(gaps);
}

}  // namespace

Groom makeGroom(const Strands& strands, uint guides) {
  const std::size_t count = strands.counts.size();
  std::vector<std::size_t> firsts(count);
  std::exclusive_scan(strands.counts.begin(), strands.counts.end(), firsts.begin(), std::size_t{0});
  std::vector<uint> order(count);
  std::iota(order.begin(), order.end(), 0U);
  std::uint64_t random = 1;
  for (std::size_t i = count; i > 1; --i) {
    random = random * 6364136223846793005U + 1442695040888963407U;
    std::swap(order[i - 1], order[(random >> 33U) % i]);
  }

  Groom groom{.pointsInAStrand = std::min(std::ranges::max(strands.counts), mostPointsInAStrand),
              .guides = static_cast<uint>(std::min<std::size_t>(guides, count))};
  groom.points.resize(count * groom.pointsInAStrand);
  const std::span all(reinterpret_cast<const vec3*>(strands.points.data()), strands.points.size() / 3);
  for (std::size_t i = 0; i < count; ++i) {
    const std::span source = all.subspan(firsts[order[i]], strands.counts[order[i]]);
    const std::span target = std::span(groom.points).subspan(i * groom.pointsInAStrand, groom.pointsInAStrand);
    if (source.size() == target.size()) {
      std::ranges::copy(source, target.begin());
    } else {
      resampleStrand(source, target);
    }
  }
  for (const vec3& point : groom.points) groom.bounds.add(point);
  groom.reach = reachOfStrands(groom);
  findGuides(groom);
  return groom;
}

}  // namespace kerare
