// A woman in a long coat who walks to the door. She faces -Z.

#include <algorithm>
#include <array>
#include <glm/gtc/quaternion.hpp>

#include "demos/figure.hpp"
#include "demos/station_parts.hpp"

namespace kerare::station {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;
constexpr double stride = 1;  // metres for two steps
constexpr double strides = 5, walkSeconds = 9;
constexpr double firstPhase = 0.06;
constexpr double hipHeight = 0.9, legBone = 0.425, ankleHeight = 0.07;
constexpr dvec3 eyeLevel(0, 0.565, -0.008);  // from her chest's joint
constexpr Quat aboutFace{0, 1, 0, 0};        // the figure faces +Z
constexpr Color coatColor{0.5F, 0.022F, 0.02F};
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

/// On her coat, which lies over her sweater and is open from the collar to the breast. `around` runs from one edge of
/// that opening to the other.
dvec3 onCoat(double around, double down, double lift) {
  const double opening = 0.85 * glm::smoothstep(0.7, -0.15, down);
  const double angle = glm::mix(opening, fullTurn - opening, around);
  const double gathers = 0.003 * std::sin(17 * angle) * glm::smoothstep(0.6, 0.9, down);
  return figure::onTube(figure::torso(), angle, down) +
         dvec3(std::sin(angle), 1 - down, std::cos(angle)) * (0.007 + lift + gathers);
}

MeshData coatMesh() {
  MeshData coat = sheetMesh({68, 27}, [](dvec2 uv) { return onCoat(uv.x, glm::mix(0.04, 1.0, uv.y), 0); });
  // The collar and the lapels are folded back over it.
  const auto fold = [](double across) { return 0.001 + 0.007 * std::sqrt(std::sin(2.6 * across)); };
  figure::appendMesh(coat, sheetMesh({40, 5}, [&](dvec2 uv) {
                       return onCoat(uv.x, 0.03 + 0.17 * uv.y, fold(uv.y)) +
                              dvec3(0, 0.03 * (1 - uv.y) * std::sin(uv.x * fullTurn / 2), 0);
                     }));
  for (const double edge : {0.0, 1.0}) {
    figure::appendMesh(coat, sheetMesh({5, 12}, [&](dvec2 uv) {
                         const double across = std::abs(uv.x - edge);
                         return onCoat(std::abs(edge - 0.055 * across * std::sqrt(1.001 - uv.y)), 0.22 + 0.45 * uv.y,
                                       fold(across));
                       }));
  }
  return figure::skinnedMesh(std::move(coat), {0, 1}, [](dvec3 at) { return glm::smoothstep(-0.45, -0.58, at.y); });
}

/// The coat's tails over a longer pleated skirt. They are one mesh, so that they keep apart.
MeshData skirtsMesh() {
  const auto flared = [](double length, double inset, double pleats, vec3 color) {
    return figure::tintedMesh(sheetMesh({56, static_cast<uint>(length / 0.034)},
                                        [&](dvec2 uv) {
                                          const double angle = fullTurn * glm::fract(uv.x);
                                          const double down = length * uv.y;
                                          const double radius = (0.122 + (0.1 - inset) * std::sqrt(down) +
                                                                 (0.25 - inset) * down - 0.1 * inset) *
                                                                (1 + 0.12 * down * std::sin(pleats * angle));
                                          return dvec3(radius * std::sin(angle), 0.14 - down,
                                                       radius * std::cos(angle) * (0.72 + 0.38 * down));
                                        }),
                              [&](dvec3, dvec2) { return color; });
  };
  MeshData skirts = flared(0.58, 0, 9, toGlm(coatColor));
  figure::appendMesh(skirts, flared(0.7, 0.05, 14, {0.06, 0.06, 0.07}));
  return skirts;
}

/// It hangs from the wrist, with the palm towards -X times `side`.
MeshData handMesh(double side) {
  MeshData hand = figure::tubeMesh({{{0, 0.02, 0}, {0.017, 0.024}},
                                    {{0, -0.015, 0}, {0.016, 0.027}},
                                    {{0, -0.05, 0}, {0.015, 0.038}},
                                    {{0, -0.085, 0}, {0.011, 0.037}},
                                    {{0, -0.092, 0}, {0, 0.025}}},
                                   12);
  const auto addFinger = [&](dvec3 knuckle, dvec3 along, double curl) {
    std::vector<figure::Ring> rings;
    for (const auto& [share, radius] :
         {std::pair(0.0, 0.0095), {0.45, 0.009}, {0.8, 0.008}, {0.96, 0.0065}, {1.0, 0.0}})
      rings.push_back({knuckle + along * share - dvec3(side * curl * share * share, 0, 0), dvec2(radius)});
    figure::appendMesh(hand, figure::tubeMesh(rings, 8));
  };
  for (const double z : {-0.027, -0.009, 0.009, 0.027})
    addFinger({0, -0.075, z}, {0, -0.078 + 0.5 * std::abs(z + 0.006), 0}, 0.035);
  addFinger({-0.004 * side, -0.025, -0.022}, {0, -0.068, -0.026}, 0.018);
  return hand;
}

class Traveller {
 public:
  explicit Traveller(Workshop& shop) {
    Scene& scene = shop.scene;
    const Materials materials{
        scene.addMaterial(figure::wool(coatColor)),
        scene.addMaterial({.name = "leather", .baseColor = {0.02F, 0.014F, 0.012F}, .roughness = 0.35F})};
    root_ = scene.addGroup();
    scene.setName(root_, "traveller");
    // Her meshes are bound to her as she stands upright.
    hips_ = scene.addGroup({{0, hipHeight, 0}}, root_);
    chest_ = scene.addGroup({{0, 0.15, 0}}, hips_);
    head_ = scene.addGroup({toVec3(eyeLevel)}, chest_);
    scene.setName(head_, "head");
    addCoat(shop, materials);
    addHead(scene);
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
    scene.setTransform(head_, turnedAt(eyeLevel, {0.03, -glance - 0.05 * swing, 0}));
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
      scene.setTransform(side.arm, turnedAt(shoulderOf(side), {reach - 0.06, 0, 0.19 * side.sign}));
      scene.setTransform(side.forearm,
                         turnedAt({0, -0.28, 0}, {side.sign > 0 ? 0.08 : 0.35 + 0.5 * reach, 0, -0.05 * side.sign}));
    }
  }

 private:
  struct Materials {
    MaterialId coat, leather;
  };
  struct Side {
    double sign;
    NodeId thigh{}, shin{}, foot{}, arm{}, forearm{};
  };

  static dvec3 shoulderOf(const Side& side) { return {0.16 * side.sign, 0.32, 0.005}; }

  /// A mesh in the figure's own space.
  NodeId addSkinned(Scene& scene, MeshData mesh, MaterialId material, NodeId secondJoint) const {
    const NodeId object = scene.addObject(Mesh(std::move(mesh)), material, {toVec3(eyeLevel), aboutFace}, chest_);
    scene.setSkin(object, {.joints = {chest_, secondJoint}});
    return object;
  }

  void addCoat(Workshop& shop, const Materials& materials) const {
    Scene& scene = shop.scene;
    addSkinned(scene, figure::sweaterMesh(0.7), scene.addMaterial(figure::knit({0.62F, 0.56F, 0.46F})), head_);
    addSkinned(scene, coatMesh(), materials.coat, hips_);
    shop.parent = hips_;
    shop.put(materials.leather, Mesh(turnedMesh({{0.12, 0.025}, {0.132, 0.02}, {0.135, -0.025}, {0.12, -0.03}}, 40)),
             {0, 0.145, 0}, {1, 1, 0.73});
    const MaterialId brass =
        scene.addMaterial({.name = "buckle", .baseColor = {0.85F, 0.62F, 0.3F}, .metallic = 1, .roughness = 0.3F});
    shop.wire(
        brass,
        {{-0.02, 0.17, -0.1}, {0.02, 0.17, -0.1}, {0.02, 0.118, -0.101}, {-0.02, 0.118, -0.101}, {-0.02, 0.17, -0.1}},
        0.003);
    shop.parent = chest_;
    for (const double down : {0.68, 0.78}) {
      for (const double around : {0.045, 0.955})
        shop.ball(brass, eyeLevel + onCoat(around, down, 0.002) * dvec3(-1, 1, -1), {0.009, 0.009, 0.004});
    }
    scene.setCloth(scene.addObject(Mesh(skirtsMesh()), scene.addMaterial(figure::wool({1, 1, 1})), {}, hips_),
                   {.pins = {{{-1, 0.05, -1}, {1, 1, 1}}},
                    .stiffness = 0.25F,
                    .weight = 0.3F,
                    .thickness = 0.012F,
                    .friction = 0.1F,
                    .collidesWithScene = false,
                    .air = draught,
                    .collidesWithBodies = true,
                    .collidesWithItself = true});
  }

  void addHead(Scene& scene) const {
    const NodeId scalp = addSkinned(scene, figure::headMesh(), scene.addMaterial(figure::skin()), head_);
    Hair hair = figure::hairDownTo(0.33, 480);
    hair.width = 3e-4F;
    hair.melanin = 0.42F;
    hair.hold = 0.25F;
    hair.air = {.wind = {-1.3, 0, 0.5}, .gusts = 0.7F};
    scene.addHair(hair, {}, scalp);
    scene.addHair(figure::browsAndLashes(), {}, scalp);
    const NodeId face = scene.addGroup({.rotation = aboutFace}, head_);
    const Mesh eyeball(figure::eyeMesh());
    const MaterialId eye = scene.addMaterial(figure::eye());
    for (const double side : {-1.0, 1.0})
      scene.addObject(eyeball, eye, {toVec3(figure::leftEye * dvec3(side, 1, 1))}, face);
    scene.addObject(Mesh(figure::wetLines()), scene.addMaterial(figure::tears()), {}, face);
  }

  void addLimbs(Workshop& shop, const Materials& materials, Side& side) const {
    Scene& scene = shop.scene;
    // A round tube through heights and radii, which bends between two joints at the height 0.
    const auto addLimb = [&](const std::vector<dvec2>& outline, MaterialId material, NodeId upper, NodeId lower,
                             dvec3 bend) {
      std::vector<figure::Ring> rings(outline.size());
      std::ranges::transform(outline, rings.begin(), [](dvec2 at) { return figure::Ring{{0, at.x, 0}, dvec2(at.y)}; });
      const Mesh mesh(figure::skinnedMesh(figure::tubeMesh(rings, 20), {0, 1},
                                          [](dvec3 at) { return glm::smoothstep(0.05, -0.05, at.y); }));
      scene.setSkin(scene.addObject(mesh, material, {toVec3(bend)}, upper), {.joints = {upper, lower}});
    };
    side.thigh = scene.addGroup({{0, legBone, 0}}, root_);
    side.shin = scene.addGroup({}, root_);
    addLimb({{0.47, 0},
             {0.42, 0.05},
             {0.28, 0.07},
             {0.1, 0.056},
             {0, 0.048},
             {-0.06, 0.048},
             {-0.15, 0.053},
             {-0.3, 0.037},
             {-0.42, 0.031},
             {-0.45, 0}},
            materials.leather, side.thigh, side.shin, dvec3(0));
    shop.parent = side.foot = scene.addGroup({}, root_);
    shop.ball(materials.leather, {0, -0.038, -0.06}, {0.04, 0.034, 0.115});
    shop.rod(materials.leather, {0, -ankleHeight, 0.015}, {0, 0, 0.005}, 0.028);

    side.arm = scene.addGroup({toVec3(shoulderOf(side))}, chest_);
    side.forearm = scene.addGroup({{0, -0.28, 0}}, side.arm);
    addLimb({{0.322, 0},
             {0.31, 0.033},
             {0.27, 0.048},
             {0.15, 0.046},
             {0.04, 0.043},
             {0, 0.045},
             {-0.04, 0.041},
             {-0.17, 0.037},
             {-0.18, 0.042},
             {-0.225, 0.041},
             {-0.226, 0.015}},
            materials.coat, side.arm, side.forearm, {0, -0.28, 0});
    scene.addObject(Mesh(handMesh(side.sign)), materials.leather, {{0, -0.225, 0}}, side.forearm);
  }

  void addSuitcase(Workshop& shop, const Materials& materials) const {
    const MaterialId hide =
        shop.scene.addMaterial({.name = "suitcase", .baseColor = {0.3F, 0.14F, 0.05F}, .roughness = 0.45F});
    shop.parent = shop.scene.addGroup(turnedAt({-0.012, -0.345, 0}, {0, -0.2, -0.1}), sides_[1].forearm);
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
