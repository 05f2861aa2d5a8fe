// A woman in a long coat who walks to the door. She faces -Z.

#include <algorithm>
#include <array>
#include <glm/gtc/quaternion.hpp>

#include "demos/station_parts.hpp"
#include "scene/painting.hpp"

namespace kerare::station {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;
constexpr double stride = 1;  // metres for two steps
constexpr double strides = 5, walkSeconds = 9;
constexpr double firstPhase = 0.06;
constexpr double hipHeight = 0.9, legBone = 0.425, ankleHeight = 0.07;
constexpr dvec3 skull(0.076, 0.102, 0.092);
constexpr Air draught{.wind = {-2.6, 0, 1.2}, .gusts = 0.6F};

/// In strides. She slows to a halt at the door.
double walked(double time) {
  constexpr double slowing = 2.5;
  const double t = std::clamp(time, 0.0, walkSeconds);
  const double late = std::max(t - (walkSeconds - slowing), 0.0);
  return strides * (t - late * late / (2 * slowing)) / (walkSeconds - slowing / 2);
}

/// From under her middle. A foot stays where it was put for three fifths of a stride.
dvec3 ankleAt(double phase, double side) {
  constexpr double stance = 0.6;
  const double share = glm::fract(phase);
  const double swing = std::max(share - stance, 0.0) / (1 - stance);
  const double heel = 0.05 * glm::smoothstep(0.4, stance, share) * (1 - swing);
  return {0.075 * side, ankleHeight + heel + 0.07 * std::sin(swing * fullTurn / 2),
          stride * (share - stance / 2 - glm::smoothstep(0.0, 1.0, swing))};
}

Transform turnedAt(dvec3 position, dvec3 angles) {
  const glm::dquat turn(angles);
  return {toVec3(position), {turn.x, turn.y, turn.z, turn.w}};
}

/// Along +Y, with round ends.
Mesh limbMesh(double length, double first, double middle, double last) {
  return Mesh(turnedMesh({{0, length + last},
                          {0.7 * last, length + 0.7 * last},
                          {last, length},
                          {(middle + last) / 2, 0.7 * length},
                          {middle, 0.35 * length},
                          {first, 0},
                          {0.7 * first, -0.7 * first},
                          {0, -first}},
                         16));
}

/// Each strand falls from a parting over the skull, and then down the back in loose locks.
std::shared_ptr<const Strands> longHair() {
  constexpr int points = 16;
  Strands strands;
  for (int i = 0; strands.counts.size() < 12000; ++i) {
    const auto chance = [i](int which) { return static_cast<double>(painting::random({i, which, 31})); };
    const double y = 1.45 * chance(0) - 0.45;
    const double angle = fullTurn * chance(1);
    const dvec3 root(std::sqrt(1 - y * y) * std::sin(angle), y, std::sqrt(1 - y * y) * std::cos(angle));
    if (y < -0.3 - 1.05 * root.z) continue;
    const double lock = painting::random({std::floor(angle * 5), std::floor(y * 3), 32});
    const double step = (0.36 + 0.13 * y + 0.07 * lock - 0.1 * chance(2) * chance(2)) / (points - 1);
    const double lift = 0.06 + 0.1 * (y + 0.45) * chance(3);
    dvec3 point = root * skull;
    for (int k = 0; k < points; ++k) {
      strands.points.insert(strands.points.end(),
                            {static_cast<float>(point.x), static_cast<float>(point.y), static_cast<float>(point.z)});
      const double above = glm::smoothstep(-0.02, 0.09, point.y);
      const double loose = glm::smoothstep(0.02, -0.15, point.y);
      const double wave = 42 * point.y + 4 * lock;
      point += step * glm::normalize(
                          dvec3(glm::sign(root.x) * above * glm::smoothstep(0.7, -0.2, root.z), -1 + 0.8 * above,
                                0.7 * above + 1.1 * glm::smoothstep(0.11, 0.0, point.z)) +
                          loose * dvec3(0.3 * std::sin(wave) + 0.2 * (chance(4) - 0.5), 0, 0.2 * std::cos(wave) + 0.1));
      point *= std::max((1 + lift) / glm::length(point / skull), 1.0);
    }
    strands.counts.push_back(points);
  }
  return std::make_shared<const Strands>(std::move(strands));
}

class Traveller {
 public:
  explicit Traveller(Workshop& shop) {
    Scene& scene = shop.scene;
    const Materials materials{
        scene.addMaterial({.name = "coat", .baseColor = {0.5F, 0.022F, 0.02F}, .roughness = 0.6F, .doubleSided = true}),
        scene.addMaterial({.name = "leather", .baseColor = {0.02F, 0.014F, 0.012F}, .roughness = 0.35F}),
        scene.addMaterial({.name = "skin", .baseColor = {0.62F, 0.4F, 0.3F}})};
    root_ = scene.addGroup();
    scene.setName(root_, "traveller");
    hips_ = scene.addGroup({}, root_);
    chest_ = scene.addGroup({}, hips_);
    head_ = scene.addGroup({}, chest_);
    scene.setName(head_, "head");
    addCoat(shop, materials);
    addHead(shop, materials);
    for (Side& side : sides_) addLimbs(shop, materials, side);
    addSuitcase(shop, materials);
    shop.parent = NodeId::None;
  }

  void operator()(Scene& scene, double time) const {
    const double phase = firstPhase + walked(time);
    const double sway = std::sin(fullTurn * phase);
    const double swing = std::cos(fullTurn * phase);
    const dvec3 hips(-0.014 * sway, hipHeight - 0.022 - 0.014 * std::cos(2 * fullTurn * (phase - 0.05)), 0);
    const double glance = 0.55 * glm::smoothstep(3.2, 1.8, time) - 0.5 * glm::smoothstep(6.5, 8.5, time);
    scene.setTransform(root_, {toVec3(travellerAt(time))});
    scene.setTransform(hips_, turnedAt(hips, {0, -0.07 * swing, -0.03 * sway}));
    scene.setTransform(chest_, turnedAt({0, 0.15, 0}, {-0.03, 0.13 * swing, 0.04 * sway + 0.02}));
    scene.setTransform(head_, turnedAt({0, 0.545, -0.012}, {0.1, -glance - 0.05 * swing, 0}));
    for (const Side& side : sides_) {
      const double own = phase + (side.sign > 0 ? 0.5 : 0);
      const dvec3 hip = hips + dvec3(0.08 * side.sign, 0, 0);
      const dvec3 ankle = ankleAt(own, side.sign);
      const dvec3 half = (ankle - hip) / 2.0;
      const double bend = std::sqrt(std::max(legBone * legBone - glm::dot(half, half), 0.0));
      const dvec3 knee = hip + half + bend * glm::normalize(glm::cross(dvec3(-1, 0, 0), half));
      scene.setTransform(side.thigh, reaching(knee, hip));
      scene.setTransform(side.shin, reaching(ankle, knee));
      scene.setTransform(side.foot, turnedAt(ankle, {-6 * (ankle.y - ankleHeight), 0, 0}));
      // The suitcase holds her right arm nearly still.
      const double reach = side.sign > 0 ? 0.06 * swing : -0.26 * swing;
      scene.setTransform(side.arm, turnedAt({0.165 * side.sign, 0.335, 0}, {reach - 0.06, 0, 0.19 * side.sign}));
      scene.setTransform(side.forearm,
                         turnedAt({0, -0.28, 0}, {side.sign > 0 ? 0.08 : 0.35 + 0.5 * reach, 0, -0.05 * side.sign}));
    }
  }

 private:
  struct Materials {
    MaterialId coat, leather, skin;
  };
  struct Side {
    double sign;
    NodeId thigh{}, shin{}, foot{}, arm{}, forearm{};
  };

  void addCoat(Workshop& shop, const Materials& materials) const {
    Scene& scene = shop.scene;
    shop.parent = chest_;
    shop.put(materials.coat,
             Mesh(turnedMesh({{0.05, 0.43},
                              {0.08, 0.405},
                              {0.14, 0.38},
                              {0.175, 0.345},
                              {0.172, 0.28},
                              {0.16, 0.2},
                              {0.138, 0.1},
                              {0.122, 0.02},
                              {0.125, -0.03}},
                             32)),
             dvec3(0), {1, 1, 0.68});
    shop.put(materials.coat, Mesh(turnedMesh({{0.085, 0.47}, {0.066, 0.43}, {0.075, 0.39}})), dvec3(0));
    shop.put(materials.leather, Mesh(turnedMesh({{0.12, 0.025}, {0.132, 0.02}, {0.135, -0.025}, {0.12, -0.03}})),
             dvec3(0), {1, 1, 0.72});
    const Transform shoulders = reaching({0, 0.3, 0}, {1, 0.3, 0});
    scene.addCollider({.radius = 0.112F, .length = 0.18F}, shoulders, chest_);
    scene.addCollider({.radius = 0.115F, .length = 0.2F}, {{0, 0.16, 0}}, chest_);

    // The skirt flares from the belt in pleats.
    const NodeId skirt = scene.addObject(Mesh(sheetMesh({56, 16},
                                                        [](dvec2 uv) {
                                                          const double angle = fullTurn * glm::fract(uv.x);
                                                          const double radius =
                                                              (0.125 + 0.075 * std::sqrt(uv.y) + 0.16 * uv.y) *
                                                              (1 + 0.1 * uv.y * std::sin(9 * angle));
                                                          return dvec3(radius * std::sin(angle), 0.14 - 0.62 * uv.y,
                                                                       radius * std::cos(angle) * (0.7 + 0.25 * uv.y));
                                                        })),
                                         materials.coat, {}, hips_);
    scene.setCloth(skirt, {.pins = {{{-1, 0.05, -1}, {1, 1, 1}}},
                           .stiffness = 0.25F,
                           .weight = 0.3F,
                           .thickness = 0.015F,
                           .friction = 0.1F,
                           .collidesWithScene = false,
                           .air = draught});
  }

  void addHead(Workshop& shop, const Materials& materials) const {
    Scene& scene = shop.scene;
    shop.parent = head_;
    shop.ball(materials.skin, dvec3(0), skull * 0.98);
    shop.ball(materials.skin, {0, -0.05, -0.03}, {0.055, 0.065, 0.06});
    shop.ball(materials.skin, {0, -0.025, -0.088}, {0.011, 0.022, 0.016});
    shop.rod(materials.skin, {0, -0.16, 0.012}, dvec3(0), 0.042);
    for (const double side : {-1.0, 1.0})
      shop.ball(materials.leather, {0.03 * side, 0.003, -0.08}, {0.013, 0.005, 0.005});
    scene.addCollider({.radius = 0.078F, .length = 0.04F}, {}, head_);
    scene.addHair({.strands = longHair(),
                   .width = 3.5e-4F,
                   .melanin = 0.33F,
                   .redness = 0.6F,
                   .guides = 300,
                   .stiffness = 0.25F,
                   .hold = 0.2F,
                   .air = {.wind = {-1.7, 0, 0.6}, .gusts = 0.7F}},
                  {}, head_);
  }

  void addLimbs(Workshop& shop, const Materials& materials, Side& side) const {
    Scene& scene = shop.scene;
    side.thigh = scene.addObject(limbMesh(legBone, 0.046, 0.06, 0.07), materials.leather, {}, root_);
    side.shin = scene.addObject(limbMesh(legBone, 0.031, 0.038, 0.052), materials.leather, {}, root_);
    for (const NodeId bone : {side.thigh, side.shin})
      scene.addCollider({.radius = bone == side.thigh ? 0.08F : 0.06F, .length = 0.42F}, {{0, legBone / 2, 0}}, bone);
    shop.parent = side.foot = scene.addGroup({}, root_);
    shop.ball(materials.leather, {0, -0.038, -0.06}, {0.04, 0.034, 0.115});
    shop.rod(materials.leather, {0, -ankleHeight, 0.015}, {0, 0, 0.005}, 0.028);

    shop.parent = side.arm = scene.addGroup({}, chest_);
    shop.put(materials.coat, limbMesh(0.28, 0.042, 0.046, 0.05), {0, -0.285, 0});
    shop.parent = side.forearm = scene.addGroup({}, side.arm);
    shop.put(materials.coat, limbMesh(0.21, 0.036, 0.038, 0.042), {0, -0.21, 0});
    shop.ball(materials.skin, {0, -0.28, 0}, {0.02, 0.055, 0.034});
  }

  void addSuitcase(Workshop& shop, const Materials& materials) const {
    const MaterialId hide =
        shop.scene.addMaterial({.name = "suitcase", .baseColor = {0.3F, 0.14F, 0.05F}, .roughness = 0.45F});
    shop.parent = shop.scene.addGroup(turnedAt({0, -0.31, 0}, {0, -0.2, -0.1}), sides_[1].forearm);
    shop.wire(materials.leather, {{0, -0.05, -0.06}, {0, 0, -0.045}, {0, 0, 0.045}, {0, -0.05, 0.06}}, 0.009);
    shop.box(hide, {0, -0.21, 0}, {0.14, 0.32, 0.5});
    for (const double z : {-0.245, -0.13, 0.13, 0.245})
      shop.box(materials.leather, {0, -0.21, z}, {0.148, 0.328, std::abs(z) > 0.2 ? 0.006 : 0.025});
    shop.box(materials.leather, {0, -0.21, 0}, {0.012, 0.326, 0.506});
  }

  NodeId root_{}, hips_{}, chest_{}, head_{};
  std::array<Side, 2> sides_{{{-1}, {1}}};
};

}  // namespace

dvec3 travellerAt(double time) { return {-0.78, 0, 5.3 - stride * walked(time)}; }

Pose addTraveller(Workshop& shop) { return Traveller(shop); }

}  // namespace kerare::station
