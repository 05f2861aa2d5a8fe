#include <array>
#include <span>

#include "demos/figure.hpp"
#include "scene/noise.hpp"

namespace kerare::figure {
namespace {

constexpr std::size_t pointsInALock = 16;
constexpr dvec3 skullCenter(0, 0.022, -0.008), skullRadii(0.071, 0.084, 0.092);

using Lock = std::array<dvec3, pointsInALock>;

double between(Dice& dice, float low, float high) { return static_cast<double>(dice.between(low, high)); }

void addStrand(Strands& strands, std::span<const dvec3> points) {
  for (const vec3 point : points) strands.points.insert(strands.points.end(), {point.x, point.y, point.z});
  strands.counts.push_back(static_cast<std::uint32_t>(points.size()));
}

/// Out of her skull, which goes on straight down as far as hair is concerned, and behind her shoulders.
dvec3 liftedClear(dvec3 point, double lift) {
  const dvec3 axis(0, std::min(point.y, skullCenter.y), skullCenter.z);
  const double inside = glm::length((point - axis) / (skullRadii + lift));
  // It lies on the skull, and hangs free from the ears down.
  if (point.y > -0.07)
    point = axis + (point - axis) / glm::mix(std::min(inside, 1.0), inside, glm::smoothstep(-0.02, 0.02, point.y));
  const double back = -0.1 - lift + 0.2 * glm::smoothstep(-0.24, -0.08, point.y);
  point.z = std::min(point.z, point.y < -0.08 ? back : 1);
  return point;
}

/// It runs away from the parting and round the face, and then falls in waves.
Lock combLock(dvec3 root, double length, Dice& dice) {
  constexpr double parting = 0.016;
  const double side = root.x > parting ? 1 : -1;
  const double lift = 0.003 + 0.014 * glm::smoothstep(-0.04, 0.1, root.y) * between(dice, 0.5F, 1);
  const double phase = between(dice, 0, 1.6F) + 25 * root.x;
  const double end = -length * between(dice, 0.85F, 1);
  std::vector<dvec3> path{root};
  while (path.back().y > end && path.size() < 300) {
    const dvec3 at = path.back();
    const double top = glm::smoothstep(0.02, 0.09, at.y);
    const double front = glm::smoothstep(0.015, 0.06, at.z);
    const double loose = glm::smoothstep(0.02, -0.1, at.y);
    dvec3 way(side * std::max(top * glm::smoothstep(-0.08, -0.01, at.z), front * 1.2), -1 + 0.7 * top,
              -0.25 * top - 0.55 * front);
    way += loose * 0.3 * dvec3(std::sin(55 * at.y + phase), 0, 0.7 * std::cos(55 * at.y + phase));
    const double risen = glm::smoothstep(-2.0, 9.0, static_cast<double>(path.size()));
    path.push_back(liftedClear(at + 0.003 * glm::normalize(way), lift * risen));
  }
  Lock lock;
  for (std::size_t i = 0; i < pointsInALock; ++i) {
    // Closer together where it bends round the skull.
    const double along =
        std::pow(static_cast<double>(i) / (pointsInALock - 1), 1.25) * static_cast<double>(path.size() - 1);
    const auto before = static_cast<std::size_t>(along);
    lock[i] = glm::mix(path[before], path[std::min(before + 1, path.size() - 1)], glm::fract(along));
  }
  return lock;
}

void addLock(Strands& strands, const Lock& lock, Dice& dice) {
  constexpr int strandsInALock = 24;
  const dvec3 normal = glm::normalize((lock[0] - skullCenter) / (skullRadii * skullRadii));
  for (int strand = 0; strand < strandsInALock; ++strand) {
    dvec3 atRoot = dvec3(dice.direction()) * between(dice, 0.002F, 0.007F);
    atRoot -= normal * glm::dot(atRoot, normal);
    const dvec3 atTip = dvec3(dice.direction()) * (0.003 + 0.02 * std::pow(between(dice, 0, 1), 8));
    const double share = between(dice, 0.85F, 1);
    Lock own;
    for (std::size_t i = 0; i < pointsInALock; ++i) {
      const double along = share * static_cast<double>(i);
      const auto before = std::min(static_cast<std::size_t>(along), pointsInALock - 2);
      own[i] = glm::mix(lock[before], lock[before + 1], along - static_cast<double>(before)) +
               glm::mix(atRoot, atTip, along / pointsInALock);
    }
    addStrand(strands, own);
  }
}

/// Three points, on both sides of her face.
void addPair(Strands& strands, dvec3 root, dvec3 first, dvec3 second) {
  for (const dvec3 side : {dvec3(1), dvec3(-1, 1, 1)})
    addStrand(strands, std::array{root * side, (root + first) * side, (root + first + second) * side});
}

}  // namespace

Hair hairDownTo(double length, unsigned locks) {
  Dice dice(7);
  Strands strands;
  const unsigned overTheSkull = 2 * locks;
  for (unsigned i = 0; i < overTheSkull; ++i) {
    const double y = 1 - (2 * i + 1.0) / overTheSkull;
    const double angle = 2.399963 * i;
    const dvec3 root = skullCenter + skullRadii * dvec3(std::sqrt(1 - y * y) * std::sin(angle), y,
                                                        std::sqrt(1 - y * y) * std::cos(angle));
    if (aboveHairline(root) > 0.002) addLock(strands, combLock(root, length, dice), dice);
  }
  return {.strands = std::make_shared<const Strands>(std::move(strands)),
          .width = 2.2e-4F,
          .melanin = 0.5F,
          .redness = 0.75F,
          .variation = 0.3F,
          .guides = 300,
          .stiffness = 0.3F,
          .hold = 0.45F,
          .followsSkin = true,
          .collidesWithBodies = true,
          .tracedStrands = 1500};
}

Hair browsAndLashes() {
  Dice dice(11);
  Strands strands;
  for (int i = 0; i < 170; ++i) {
    const double along = std::pow(between(dice, 0, 1), 1.2);
    const double x = 0.012 + 0.04 * along;
    const dvec2 root(x, 0.0198 - 11 * std::pow(x - 0.038, 2) + between(dice, -1, 1) * (0.0028 - 0.002 * along));
    const dvec2 way = 0.0026 * glm::normalize(dvec2(0.5 + 2 * along, 0.9 - 1.5 * along + between(dice, -0.25F, 0.25F)));
    const dvec3 start = onFace(root);
    const dvec3 middle = onFace(root + way) + dvec3(0, 0, 0.0007);
    addPair(strands, start, middle - start, onFace(root + 2.0 * way) + dvec3(0, 0, 0.0008) - middle);
  }
  for (int i = 0; i < 85; ++i) {
    const bool upper = i < 65;
    const double along = -0.75 + 1.7 * glm::fract(0.618034 * i);
    const double length = (upper ? 0.0036 : 0.0017) * (0.85 + 0.3 * along) * between(dice, 0.7F, 1);
    const dvec3 out(0.6 * along + between(dice, 0, 0.3F), 0, 1);
    addPair(strands, onLid(along, upper, lidRadius - 0.0002) + dvec3(0, upper ? 0.0004 : -0.0007, 0),
            length * (out + dvec3(0, upper ? 0.05 : -0.5, 0)), length * (0.7 * out + dvec3(0, upper ? 0.7 : -0.8, 0)));
  }
  return {.strands = std::make_shared<const Strands>(std::move(strands)),
          .width = 1.7e-4F,
          .tipWidth = 0.3F,
          .melanin = 0.8F,
          .redness = 0.5F,
          .roughness = 0.6F,
          .guides = 0,
          .followsSkin = true};
}

}  // namespace kerare::figure
