#include <map>

#include "demos/alley_materials.hpp"
#include "demos/demo_particles.hpp"
#include "demos/station_parts.hpp"
#include "scene/painting.hpp"

namespace kerare::station {
namespace {

// A road runs along the station's front, and an avenue leads away from it between these two walls.
constexpr double roadLevel = -0.14, farSide = -13, avenueLeft = -1.2, avenueRight = 8.6, avenueEnd = -46;

/// The strokes of a letter, as points of a grid that is 3 wide and 5 high.
const std::vector<std::vector<dvec2>>& strokesOf(char letter) {
  static const std::map<char, std::vector<std::vector<dvec2>>> letters{
      {'A', {{{0, 0}, {1, 4}, {2, 0}}, {{0.35, 1.3}, {1.65, 1.3}}}},
      {'C', {{{2, 3.4}, {1.4, 4}, {0.6, 4}, {0, 3.2}, {0, 0.8}, {0.6, 0}, {1.4, 0}, {2, 0.6}}}},
      {'E', {{{2, 4}, {0, 4}, {0, 0}, {2, 0}}, {{0, 2}, {1.6, 2}}}},
      {'F', {{{2, 4}, {0, 4}, {0, 0}}, {{0, 2}, {1.6, 2}}}},
      {'H', {{{0, 0}, {0, 4}}, {{2, 0}, {2, 4}}, {{0, 2}, {2, 2}}}},
      {'L', {{{0, 4}, {0, 0}, {2, 0}}}},
      {'O', {{{2, 3.2}, {1.4, 4}, {0.6, 4}, {0, 3.2}, {0, 0.8}, {0.6, 0}, {1.4, 0}, {2, 0.8}, {2, 3.2}}}},
      {'T', {{{0, 4}, {2, 4}}, {{1, 4}, {1, 0}}}}};
  return letters.at(letter);
}

class StreetBuilder {
 public:
  explicit StreetBuilder(Workshop& shop) : shop_(shop), scene_(shop.scene) {}

  void build() {
    shop_.block(scene_.addMaterial(alley::cobbles()), {-24, -0.5, avenueEnd}, {30, roadLevel, -0.3});
    shop_.block(paving_, {-24, -0.3, -2.6}, {30, -0.02, -0.3});
    for (const double side : {-1.0, 1.0}) {
      const double corner = side < 0 ? avenueLeft : avenueRight;
      shop_.block(paving_, {corner - side * 1.5, -0.3, farSide + 1.6}, {corner + side * 22, -0.02, avenueEnd});
      for (int house = 0; house < 3; ++house) {
        addHouse({corner + side * (3.5 + 7 * house), 0, farSide}, {0, 0, 1});
        addHouse({corner, 0, farSide - 10.5 - 7.2 * house}, {-side, 0, 0});
      }
      addWindows({corner, 0, farSide - 3.5}, {-side, 0, 0});
      for (int i = 0; i < 3; ++i) addStreetLamp({corner - side * 1.1, 0, farSide + 1 - 9.5 * i}, i == 0);
      shop_.box(steel_, {3.9 + 0.72 * side, roadLevel, -25}, {0.07, 0.03, 40});
    }
    addStreetLamp({-6.2, 0, -4.6}, true);
    addStreetLamp({8.4, 0, -3.4}, true);
    addSign("HOTEL", {avenueLeft + 0.5, 5.35, farSide + 0.3}, {0, -0.78, 0}, {1, 0.06, 0.16});
    addSign("CAFE", {11.2, 3.25, farSide + 0.3}, {0.62, 0, 0}, {1, 0.35, 0.04});
    addSign("TEA", {-8.6, 3.25, farSide + 0.3}, {0.62, 0, 0}, {0.05, 0.9, 0.65});
    addTram({3.9, roadLevel, -14.5});
    addWeather();
  }

 private:
  /// Seven metres wide. `front` is the middle of its foot.
  void addHouse(dvec3 front, dvec3 out) {
    const dvec3 along(out.z, 0, -out.x);
    const double height = 9.6 + 2.6 * static_cast<double>(painting::random(ivec3(front)));
    const auto band = [&](MaterialId material, double low, double high, double proud) {
      shop_.block(material, front - 3.5 * along - 7.0 * out + dvec3(0, low, 0) - proud * along,
                  front + (3.5 + proud) * along + proud * out + dvec3(0, high, 0));
    };
    band(bricks_, 0, height, 0);
    band(paving_, 2.75, 2.95, 0.1);
    band(paving_, height, height + 0.3, 0.25);
    addWindows(front, out);
  }

  void addWindows(dvec3 front, dvec3 out) {
    const Quat turn = facing(toVec3(-out));
    for (int i = 0; i < 9; ++i) {
      const int storey = i / 3;
      const dvec3 center = front + dvec3(out.z, 0, -out.x) * (2.2 * (i % 3 - 1)) + dvec3(0, 1.55 + 3.1 * storey, 0);
      const dvec2 size = storey == 0 ? dvec2(1.7, 1.8) : dvec2(1, 1.6);
      const bool lit = painting::random(ivec3(center * 3.0)) < (storey == 0 ? 0.55F : 0.3F);
      shop_.box(lit ? litWindow_ : darkWindow_, center, {size, 0.06}, turn);
      shop_.box(iron_, center, {size + 0.16, 0.04}, turn);
      shop_.box(iron_, center, {0.06, size.y, 0.1}, turn);
      shop_.box(iron_, center + dvec3(0, 0.35, 0), {size.x, 0.06, 0.1}, turn);
      shop_.box(paving_, center - dvec3(0, size.y / 2 + 0.1, 0), {size.x + 0.3, 0.1, 0.25}, turn);
    }
  }

  void addStreetLamp(dvec3 foot, bool castsShadows) {
    const dvec3 head = foot + dvec3(0, 4, 0);
    shop_.put(iron_, post_, foot);
    shop_.ball(bulb_, head, {0.15, 0.19, 0.15});
    shop_.ball(iron_, head + dvec3(0, 0.2, 0), {0.28, 0.07, 0.28});
    scene_.addLight(
        {.color = {0.6F, 0.85F, 1}, .intensity = 14, .range = 10, .radius = 0.15F, .castsShadows = false, .flare = 0},
        {toVec3(head)});
    if (!castsShadows) return;
    scene_.addLight({.type = Light::Type::Spot,
                     .color = {0.6F, 0.85F, 1},
                     .intensity = 70,
                     .range = 9,
                     .innerAngle = 25,
                     .outerAngle = 58,
                     .radius = 0.1F,
                     .flare = 0},
                    aimed(head + dvec3(0, -0.1, 0.3), {0, -1, 0}));
  }

  void addSign(std::string_view word, dvec3 start, dvec3 step, vec3 color) {
    const MaterialId tube = scene_.addMaterial({.name = "neon", .baseColor = {}, .emissive = toColor(22.0F * color)});
    const dvec3 span = step * static_cast<double>(word.size() - 1);
    shop_.box(iron_, start + span / 2.0 - dvec3(0, 0, 0.15), glm::abs(span) + dvec3(0.8, 0.85, 0.2));
    for (std::size_t i = 0; i < word.size(); ++i) {
      for (const std::vector<dvec2>& stroke : strokesOf(word[i])) {
        std::vector<dvec3> points;
        points.reserve(stroke.size());
        for (const dvec2 point : stroke)
          points.push_back(start + step * static_cast<double>(i) +
                           dvec3((point - dvec2(1, 2)) * dvec2(0.19, 0.135), 0));
        shop_.wire(tube, points, 0.03);
      }
    }
    scene_.addLight(
        {.color = toColor(color), .intensity = 32, .range = 10, .radius = 0.9F, .castsShadows = false, .flare = 0},
        {toVec3(start + span / 2.0 + dvec3(0, 0, 0.9))});
  }

  /// It waits in the avenue, and shines into the hall.
  void addTram(dvec3 nose) {
    const MaterialId livery =
        scene_.addMaterial({.name = "tram", .baseColor = {0.45F, 0.3F, 0.05F}, .roughness = 0.3F});
    shop_.parent = scene_.addGroup({toVec3(nose)});
    shop_.box(livery, {0, 0.95, -4.6}, {2.2, 1.3, 8.6});
    shop_.rod(livery, {0, 0.3, -0.75}, {0, 1.6, -0.75}, 1.08);
    shop_.box(litWindow_, {0, 2.1, -4.5}, {2.05, 1, 8.6});
    for (const double x : {-1.04, -0.45, 0.45, 1.04}) shop_.box(iron_, {x, 2.1, -0.2}, {0.12, 1, 0.1});
    for (int i = 1; i < 8; ++i) shop_.box(iron_, {0, 2.1, -0.2 - 1.2 * i}, {2.12, 1, 0.16});
    shop_.box(livery, {0, 2.72, -4.4}, {2.25, 0.26, 8.9});
    shop_.ball(iron_, {0, 2.85, -4.4}, {1.1, 0.32, 4.6});
    shop_.box(iron_, {0, 0.2, -4.2}, {1.9, 0.4, 8.6});
    shop_.wire(iron_, {{0, 3.1, -2}, {0, 4.1, -0.9}, {0, 5.1, -2}}, 0.03);
    shop_.rod(iron_, {0, 5.1, 16}, {0, 5.1, -28}, 0.012);
    for (const double x : {-0.62, 0.62}) shop_.ball(bulb_, {x, 0.95, 0.17}, {0.13, 0.13, 0.06});
    scene_.addLight({.type = Light::Type::Spot,
                     .color = {0.7F, 0.87F, 1},
                     .intensity = 110,
                     .range = 34,
                     .innerAngle = 5,
                     .outerAngle = 20,
                     .radius = 0.12F,
                     .flare = 0.15F},
                    aimed({-0.62, 0.95, 0.3}, {-0.2, -0.04, 1}), std::exchange(shop_.parent, NodeId::None));
  }

  void addWeather() {
    scene_.setEnvironment({.color = {0.012F, 0.04F, 0.085F}});
    // Floodlights high over the road, which shine in through the fanlights.
    const auto addFlood = [&](dvec3 position, dvec3 target, float candela, float mie) {
      scene_.addLight({.type = Light::Type::Spot,
                       .color = {0.36F, 0.68F, 1},
                       .intensity = candela,
                       .range = 30,
                       .innerAngle = 5,
                       .outerAngle = 8,
                       .radius = 0.04F,
                       .flare = 0,
                       .shaft = {.mie = mie, .anisotropy = 0.1F}},
                      aimed(position, target - position));
    };
    addFlood({-9, 11, -7.5}, {0, 3.9, 0}, 5500, 0.028F);
    addFlood({-13.75, 10.3, -7.5}, {-4.75, 3.4, 0}, 5500, 0.028F);
    scene_.addEffect(Wetness{.puddles = 0.6F, .puddleSize = 1.6F, .ripples = 30});
    scene_.addEffect(Fog{.density = 0.007F,
                         .height = 16,
                         .color = {0.85F, 0.95F, 1},
                         .anisotropy = 0.35F,
                         .noise = 0.5F,
                         .wind = {0.2, 0, 0.4}});
    for (unsigned i = 0; i < 3; ++i) {
      ParticleEmitter rain = ParticleEmitter::preset("rain");
      rain.size = {i == 2 ? 9.0 : 17.0, 0, 5};
      rain.rate = 7000.0 / (1 + i);
      rain.life = {1, 1};
      rain.collision = ParticleEmitter::Collision::None;
      rain.wind = {1.2, 0, 0};
      rain.diameter = {0.005F};
      rain.emission = {{0.35F, 0.5F, 0.7F}};
      rain.seed = i;
      scene_.addEffect(rain, {{0.5 + 1.5 * i, 7.3, -3.2 - 5 * static_cast<double>(i)}});
    }
    ParticleEmitter steam = withBakedPuffs(ParticleEmitter::preset("steam"));
    steam.size = {0.5, 0, 0.5};
    for (const dvec3 drain : {dvec3(-5.2, roadLevel, -3.4), dvec3(7, roadLevel, -4.5)}) {
      shop_.rod(iron_, drain - dvec3(0, 0.1, 0), drain + dvec3(0, 0.01, 0), 0.38);
      scene_.addEffect(steam, {toVec3(drain)});
      ++steam.seed;
    }
    // A wind along the road, and a draught through the door that brings leaves in.
    const WindField wind{
        .turbulence = 0.15F,
        .sources = {{.position = {0, 2, -8}, .direction = {1, 0, 0.1}, .radius = 9, .speed = 1.5F},
                    {.position = {0, 1.2, 0.5}, .direction = {0, 0.1, 1}, .radius = 4, .speed = 2.2F}}};
    scene_.setOutdoors({.wind = {}, .windField = wind});
    scene_.addEffect(blownLeaves({2.4, 1, 0.6}, 6), {{0, 2.1, -1}});
  }

  Workshop& shop_;
  Scene& scene_;
  MaterialId bricks_ = scene_.addMaterial(alley::bricks());
  MaterialId paving_ = scene_.addMaterial(alley::concrete());
  MaterialId iron_ = scene_.addMaterial({.name = "iron", .baseColor = {0.02F, 0.02F, 0.025F}});
  MaterialId steel_ =
      scene_.addMaterial({.name = "rail", .baseColor = {0.5F, 0.5F, 0.5F}, .metallic = 1, .roughness = 0.25F});
  MaterialId litWindow_ = scene_.addMaterial(alley::window({2.2F, 1.15F, 0.42F}));
  MaterialId darkWindow_ = scene_.addMaterial(alley::window({0.02F, 0.04F, 0.06F}));
  MaterialId bulb_ = scene_.addMaterial({.name = "street lamp", .baseColor = {}, .emissive = {22, 30, 36}});
  Mesh post_{turnedMesh(
      {{0.11, 3.84}, {0.04, 3.7}, {0.04, 3.4}, {0.06, 1.1}, {0.1, 1}, {0.1, 0.3}, {0.17, 0.2}, {0.17, -0.2}}, 12)};
};

}  // namespace

void addStreet(Workshop& shop) { StreetBuilder(shop).build(); }

}  // namespace kerare::station
