#include "demos/alley.hpp"

#include <algorithm>

#include "core/convert.hpp"
#include "demos/alley_materials.hpp"
#include "demos/demo_particles.hpp"
#include "scene/painting.hpp"
#include "scene/shapes.hpp"

namespace kerare {
namespace {

// The street runs along -Z, between walls at plus and minus this X.
constexpr double wallX = 3;
constexpr double nearEnd = 6, farEnd = -30;
constexpr double kerbHeight = 0.12;
constexpr dvec3 downwards(0, -1, 0);

dmat4 aimedFrom(dvec3 position, dvec3 direction, dvec3 up = {0, 1, 0}) {
  return translation(position) * dmat4(lookAlong(direction, up));
}

/// A point this far out from the left (-1) or the right (1) wall.
dvec3 byWall(double side, double out, double y, double z) { return {side * (wallX - out), y, z}; }

MeshData cylinderMesh() {
  MeshData mesh = shapes::sphere(24);
  for (std::size_t i = 0; i < mesh.positions.size(); i += 3) {
    const float y = mesh.positions[i + 1];
    const vec3 around = normalizeOr(vec3(mesh.positions[i], 0, mesh.positions[i + 2]), vec3(0));
    const bool cap = std::abs(y) > 0.8F;
    const vec3 position = around * (std::abs(y) > 0.9F ? 0.0F : 1.0F) + vec3(0, glm::clamp(1.5F * y, -1.0F, 1.0F), 0);
    const vec3 normal = cap ? vec3(0, glm::sign(y), 0) : around;
    std::copy_n(&position.x, 3, &mesh.positions[i]);
    std::copy_n(&normal.x, 3, &mesh.normals[i]);
  }
  return mesh;
}

class AlleyBuilder {
 public:
  Model build() {
    addStreet();
    for (const double side : {-1.0, 1.0}) addFacade(side);
    addLamps();
    addShop();
    addClutter();
    addCar();
    addMarks();
    addWeather();
    Model::Node& camera = model_.nodes.emplace_back();
    camera.local = aimedFrom({0.5, 1.35, 3.6}, {-0.05, 0.045, -1});
    camera.lens = Camera{.fov = 50};
    camera.name = camera.lens->name = "street";
    camera.framesScene = true;
    model_.environment = Environment{.color = {0.04F, 0.062F, 0.11F}};
    return std::move(model_);
  }

 private:
  uint add(const Material& material) {
    model_.materials.push_back(material);
    return static_cast<uint>(model_.materials.size() - 1);
  }

  void add(const GeometryRef& geometry, uint material, const dmat4& place, dvec3 halfSize) {
    model_.meshes.push_back({{geometry, material}});
    Model::Node& node = model_.nodes.emplace_back();
    node.name = model_.materials[material].name;
    node.local = place * toMatrix({.scale = toVec3(halfSize)});
    node.mesh = static_cast<uint>(model_.meshes.size() - 1);
  }

  void add(const Light& light, const dmat4& place) {
    Model::Node& node = model_.nodes.emplace_back();
    node.local = place;
    node.light = light;
  }

  void add(const char* name, Effect effect, const dmat4& place) {
    Model::Node& node = model_.nodes.emplace_back();
    node.name = name;
    node.local = place;
    node.effect = std::make_shared<const CheckedEffect>(CheckedEffect{std::move(effect), nullptr});
  }

  void addBox(uint material, dvec3 center, dvec3 halfSize) { add(cube_, material, translation(center), halfSize); }

  /// A box whose texture keeps its size.
  void addMasonry(uint material, dvec3 center, dvec3 halfSize) {
    MeshData mesh = shapes::cube();
    for (std::size_t i = 0; i < mesh.positions.size() / 3; ++i) {
      const auto three = [i](const std::vector<float>& values) {
        return dvec3(values[3 * i], values[3 * i + 1], values[3 * i + 2]);
      };
      const dvec3 world = center + three(mesh.positions) * halfSize;
      const dvec3 normal = three(mesh.normals);
      const bool level = normal.y != 0;
      mesh.uv0[2 * i] = static_cast<float>(level ? world.x : world.x * normal.z - world.z * normal.x) / alley::tile;
      mesh.uv0[2 * i + 1] = static_cast<float>(level ? world.z : -world.y) / alley::tile;
    }
    add(finishGeometry(makeGeometry(std::move(mesh)), &model_.materials[material].normalTexture), material,
        translation(center), halfSize);
  }

  void addPipe(uint material, dvec3 from, dvec3 to, double radius) {
    const dmat3 axes = lookAlong(to - from);
    add(cylinder_, material, translation((from + to) / 2.0) * dmat4(dmat3(axes[0], -axes[2], axes[1])),
        {radius, glm::distance(from, to) / 2, radius});
  }

  void addStreet() {
    const double middle = (nearEnd + farEnd) / 2;
    const double half = (nearEnd - farEnd) / 2;
    addMasonry(add(alley::cobbles()), {0, -0.2, middle - 3}, {9, 0.2, half + 3});
    addMasonry(bricks_, {0, 5, farEnd - 6}, {9, 5, 0.3});
    for (const double side : {-1.0, 1.0}) {
      addMasonry(concrete_, byWall(side, 0.45, kerbHeight / 2, middle), {0.45, kerbHeight / 2, half});
      for (int house = 0; house < 4; ++house) {
        const double height = 7.6 + 3 * static_cast<double>(painting::random({house, side, 1}));
        const double z = nearEnd - half / 2 * (house + 0.5);
        addMasonry(bricks_, byWall(side, -1, height / 2, z), {1, height / 2, half / 4});
        addMasonry(concrete_, byWall(side, -1, height, z), {1.15, 0.12, half / 4});
        addMasonry(bricks_, byWall(side, 0, height / 2, z - half / 4 + 0.3), {0.12, height / 2, 0.3});
        addPipe(iron_, byWall(side, 0.08, 0, z - half / 4 + 0.8), byWall(side, 0.08, height, z - half / 4 + 0.8),
                0.055);
      }
    }
    for (const double z : {-5.5, -12.0, -13.0, -21.0}) {
      const auto onCable = [z](double x) {
        return dvec3(x, 5.4 + 0.07 * x * x + 0.1 * x * std::sin(z), z + 0.3 * x * std::cos(z));
      };
      for (int i = -6; i < 6; ++i) addPipe(iron_, onCable(i * wallX / 6), onCable((i + 1) * wallX / 6), 0.012);
    }
  }

  void addFacade(double side) {
    for (int i = 0; i < 24; ++i) {
      const int storey = i / 12;
      const double y = 4.2 + 2.3 * storey;
      const double z = nearEnd - 1.4 - 3 * (i % 12) + 0.4 * (i % 3);
      const float chance = painting::random({i, side, 2});
      addBox(chance < 0.25F ? warmWindow_ : (chance < 0.36F ? coolWindow_ : darkWindow_), byWall(side, 0, y, z),
             {0.02, 0.65, 0.48});
      addBox(iron_, byWall(side, 0.02, y, z), {0.02, 0.65, 0.025});
      addBox(iron_, byWall(side, 0.02, y + 0.2, z), {0.02, 0.025, 0.48});
      for (const double edge : {-1.0, 1.0}) {
        addBox(iron_, byWall(side, 0.02, y, z + 0.48 * edge), {0.03, 0.65, 0.03});
        addBox(concrete_, byWall(side, 0.03, y + 0.7 * edge, z), {0.07, 0.05, 0.58});
      }
    }
    for (const double z : {-9.6 + side, -17.0 - side, -25.0}) {
      addBox(paintedSteel_, byWall(side, 0, 1.15, z), {0.04, 1.05, 0.5});
      addBox(concrete_, byWall(side, 0.05, 2.28, z), {0.12, 0.08, 0.65});
    }
  }

  void addLamps() {
    const uint bulb = add({.name = "bulb", .baseColor = {}, .emissive = {150, 105, 52}});
    for (const auto& [side, z] : {std::pair{-1.0, -2.6}, {1.0, -10.5}, {-1.0, -18.5}}) {
      const dvec3 head = byWall(side, 1.25, 4.05, z);
      addPipe(iron_, byWall(side, 0, 4.2, z), head + dvec3(0, 0.15, 0), 0.025);
      addPipe(iron_, byWall(side, 0, 3.6, z), byWall(side, 0.8, 4.2, z), 0.015);
      add(sphere_, iron_, translation(head + dvec3(0, 0.08, 0)), {0.26, 0.08, 0.26});
      add(sphere_, bulb, translation(head), {0.1, 0.06, 0.1});
      add({.type = Light::Type::Spot,
           .color = {1, 0.68F, 0.36F},
           .intensity = 140,
           .range = 11,
           .innerAngle = 25,
           .outerAngle = 60,
           .radius = 0.06F},
          aimedFrom(head - dvec3(0, 0.07, 0), downwards));
    }
  }

  /// A door under an awning, where the ground stays dry, and two neon signs.
  void addShop() {
    addBox(add({.name = "awning", .baseColor = {0.25F, 0.03F, 0.03F}, .roughness = 0.8F}), byWall(1, 0.65, 2.6, -2.6),
           {0.65, 0.07, 1.3});
    addBox(paintedSteel_, byWall(1, 0, 1.15, -2.9), {0.04, 1.05, 0.5});
    add({.type = Light::Type::Rectangle,
         .color = {1, 0.85F, 0.65F},
         .intensity = 70,
         .range = 6,
         .width = 0.15F,
         .height = 1},
        aimedFrom(byWall(1, 0.55, 2.5, -2.6), downwards));
    const auto addSign = [&](std::string_view word, dvec3 place, vec3 color) {
      const double half = 0.27 * static_cast<double>(word.size());
      addBox(iron_, place, {0.3, half + 0.03, 0.05});
      addBox(add(alley::neonSign(word, toColor(color * 9.0F))), place + dvec3(0, 0, 0.05), {0.27, half, 0.005});
      addPipe(iron_, place, {glm::sign(place.x) * wallX, place.y, place.z}, 0.03);
      add({.type = Light::Type::Capsule,
           .color = toColor(color),
           .intensity = 40,
           .range = 9,
           .width = static_cast<float>(2 * half),
           .radius = 0.1F,
           .castsShadows = false},
          aimedFrom(place + dvec3(0, 0, 0.3), {0, 0, -1}, {1, 0, 0}));
    };
    addSign("BAR", byWall(1, 0.75, 4.75, -6.4), {1, 0.08, 0.25});
    addSign("HOTEL", byWall(-1, 0.6, 4.3, -10.5), {0.1, 0.75, 1});
  }

  void addClutter() {
    addBox(paintedSteel_, byWall(-1, 0.55, 0.72, -6.2), {0.48, 0.52, 0.85});
    add(cube_, iron_, aimedFrom(byWall(-1, 0.55, 1.3, -6.2), {0, 0, -1}, {0.12, 1, 0}), {0.52, 0.03, 0.88});
    const uint plastic = add({.name = "bag", .baseColor = {0.015F, 0.015F, 0.018F}, .roughness = 0.35F});
    for (const dvec3 place : {byWall(-1, 0.4, 0.36, -4.9), byWall(-1, 0.75, 0.3, -4.6), byWall(1, 0.4, 0.34, -12)})
      add(sphere_, plastic, aimedFrom(place, {place.z, 1, 2}), {0.3, 0.26, 0.34});

    // A fire in a drum.
    const dvec3 drum = byWall(1, 0.55, 0.95, -7.2);
    addPipe(add({.name = "drum", .baseColor = {0.16F, 0.07F, 0.04F}, .roughness = 0.7F}), {drum.x, kerbHeight, drum.z},
            drum, 0.29);
    for (const double y : {0.4, 0.68, 0.93}) addPipe(iron_, {drum.x, y, drum.z}, {drum.x, y + 0.03, drum.z}, 0.3);
    ParticleEmitter fire = ParticleEmitter::preset("fire");
    fire.light = 2;
    add("fire", fire, translation(drum));
    add("haze", risingHaze(), translation(drum + dvec3(0, 0.4, 0)));

    // Steam from a manhole.
    const dvec3 manhole(-1.15, 0.012, -3.4);
    addPipe(iron_, manhole - dvec3(0, 0.1, 0), manhole, 0.38);
    ParticleEmitter steam = ParticleEmitter::preset("steam");
    steam.size = {0.5, 0, 0.5};
    steam.fogDensity = 0.15F;
    add("steam", steam, translation(manhole));

    // A fuse box that has seen better days.
    const dvec3 fuses = byWall(-1, 0.1, 2.5, -7.8);
    addBox(paintedSteel_, fuses, {0.1, 0.3, 0.22});
    ParticleEmitter sparks = ParticleEmitter::preset("sparks");
    sparks.direction = {1, 0.35, 0.3};
    sparks.speed = {0.8F, 3.2F};
    sparks.rate = 70;
    sparks.bursts = {{.time = -0.45, .count = 90, .interval = 1.7}};
    add("sparks", sparks, translation(fuses + dvec3(0.3, 0, 0)));
  }

  /// It waits far down the street with its headlights on.
  void addCar() {
    const dvec3 car(0.7, 0, -23);
    addBox(paintedSteel_, car + dvec3(0, 0.6, -2), {0.85, 0.3, 2});
    addBox(darkWindow_, car + dvec3(0, 1.15, -2.3), {0.72, 0.26, 1});
    const uint glass = add({.name = "headlight", .baseColor = {}, .emissive = {90, 100, 115}});
    for (const double x : {-0.6, 0.6}) {
      addPipe(iron_, car + dvec3(x * 1.1, 0.32, -0.7), car + dvec3(x * 1.45, 0.32, -0.7), 0.32);
      add(sphere_, glass, translation(car + dvec3(x, 0.68, 0)), {0.12, 0.08, 0.03});
      add({.type = Light::Type::Spot,
           .color = {0.78F, 0.88F, 1},
           .intensity = 90,
           .range = 26,
           .innerAngle = 5,
           .outerAngle = 14,
           .radius = 0.06F,
           .shaft = {.mie = 0.012F, .rayleigh = 0.004F, .anisotropy = 0.2F}},
          aimedFrom(car + dvec3(x, 0.68, 0.1), {0.06, -0.1, 1}));
    }
  }

  void addMarks() {
    unsigned seed = 0;
    for (const dvec3 place :
         {byWall(-1, 0, 1.7, -0.9), byWall(-1, 0, 1.62, -1.62), byWall(-1, 0, 1.75, -3.5), byWall(-1, 0, 1.55, -4),
          byWall(1, 0, 1.6, -0.6), byWall(1, 0, 1.65, -1.7), byWall(1, 0, 1.7, -4.6), byWall(1, 0, 1.6, -5.4)})
      add("poster", Decal::preset("poster", seed++),
          aimedFrom(place, {place.x, 0, 0}, {0, 1, 0.06 * std::sin(9 * place.z)}));
    for (int i = 0; i < 28; ++i) {
      const auto chance = [i](int which) { return static_cast<double>(painting::random({i, which, 3})); };
      const double side = i % 2 == 0 ? -1 : 1;
      Decal stain = Decal::preset("stain", static_cast<unsigned>(i % 4));
      stain.size = {1 + 1.5 * chance(0), 2 + 2 * chance(1), 0.4};
      stain.opacity = 0.7F;
      stain.roughnessShare = 0;
      stain.order = -1;
      add("stain", stain, aimedFrom(byWall(side, 0, 3.5 * chance(2) * chance(3), 1 - 0.8 * i), {side, 0, 0}));
    }
    for (const dvec3 place : {byWall(-1, 0.45, kerbHeight, -1.2), byWall(1, 0.45, kerbHeight, -2)})
      add("crack", Decal::preset("crack"), aimedFrom(place, downwards));
    for (int i = 0; i < 10; ++i) {
      Decal line = Decal::preset("paint", static_cast<unsigned>(i % 2));
      line.color = {0.7F, 0.5F, 0.08F};
      add("line", line, aimedFrom({1.8, 0, 2 - 1.98 * i}, downwards, {0, 0, 1}));
    }
  }

  void addWeather() {
    add("wetness", Wetness{.puddles = 0.5F, .puddleSize = 1.3F, .ripples = 25}, dmat4(1));
    add("fog",
        Fog{.density = 0.024F,
            .height = 14,
            .color = {0.9F, 0.95F, 1},
            .anisotropy = 0.4F,
            .noise = 0.5F,
            .wind = {0.2, -0.1, 0.4}},
        dmat4(1));
    for (unsigned i = 0; i < 3; ++i) {
      ParticleEmitter rain = ParticleEmitter::preset("rain");
      rain.size = {2 * wallX - 0.4, 0, 7};
      rain.rate = 6000.0 / (1 + i);
      rain.life = {1.15F, 1.15F};
      rain.seed = i;
      add("rain", rain, translation({-0.1, 7, 0.5 - 7.0 * i}));
    }
  }

  Model model_;
  uint bricks_ = add(alley::bricks());
  GeometryRef cube_ = finishGeometry(makeGeometry(shapes::cube()), &model_.materials[bricks_].normalTexture);
  GeometryRef sphere_ = finishGeometry(makeGeometry(shapes::sphere(24)), nullptr);
  GeometryRef cylinder_ = finishGeometry(makeGeometry(cylinderMesh()), nullptr);
  uint concrete_ = add(alley::concrete());
  uint iron_ = add({.name = "iron", .baseColor = {0.035F, 0.035F, 0.04F}, .roughness = 0.55F});
  uint paintedSteel_ = add({.name = "painted steel", .baseColor = {0.04F, 0.11F, 0.09F}, .roughness = 0.5F});
  uint warmWindow_ = add(alley::window({2.6F, 1.5F, 0.6F}));
  uint coolWindow_ = add(alley::window({0.5F, 0.9F, 1.3F}));
  uint darkWindow_ = add({.name = "dark window", .baseColor = {0.01F, 0.01F, 0.012F}, .roughness = 0.1F});
};

}  // namespace

Model alleyDemo() { return AlleyBuilder().build(); }

}  // namespace kerare
