// Each cell of the table in docs/one-world.md that says yes. Every kind of content is a level square of 2 m here.

#include <gtest/gtest.h>

#include <fstream>
#include <map>
#include <set>
#include <sstream>

#include "support/filming.hpp"
#include "support/landscapes.hpp"
#include "support/particles.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

constexpr Color contentColor{0.8F, 0.4F, 0.1F};
const Material contentMaterial{.baseColor = contentColor, .roughness = 1, .doubleSided = true};

/// Adds the content about the origin. At time 1, what can move has come 0.25 m along X since time 0.9.
using AddContent = void (*)(Scene&);

const NodePath contentPath{{{0.9, {{-0.25, 0, 0}}}, {1, {}}}, CameraPath::Interpolation::Linear};

NodeId addMover(Scene& scene) {
  const NodeId node = scene.addGroup({});
  scene.setPath(node, contentPath);
  return node;
}

void addMeshContent(Scene& scene) {
  scene.addObject(Mesh(shapes::plane()), scene.addMaterial(contentMaterial), {}, addMover(scene));
}

void addSkinContent(Scene& scene) {
  MeshData mesh = shapes::plane();
  mesh.joints.assign(16, 0);
  mesh.weights.assign(16, 0.25F);
  const NodeId joint = scene.addGroup({});
  scene.setSkin(add(scene, mesh, contentMaterial), {{joint}});
  scene.setPath(joint, contentPath);
}

void addHairContent(Scene& scene) {
  Strands mat;
  for (int i = 0; i < 3000; ++i) {
    const float z = static_cast<float>(i) / 1500 - 1;
    for (int k = 0; k <= 16; ++k)
      mat.points.insert(mat.points.end(),
                        {static_cast<float>(k) / 8 - 1, 0.02F * std::sin(2.4F * static_cast<float>(i)), z});
    mat.counts.push_back(17);
  }
  scene.addHair({.strands = std::make_shared<const Strands>(mat),
                 .width = 0.005F,
                 .tipWidth = 1,
                 .melanin = 0,
                 .color = contentColor,
                 .guides = 0},
                {}, addMover(scene));
}

void addClothContent(Scene& scene) {
  const NodeId cloth = scene.addObject(Mesh(shapes::plane(4)), scene.addMaterial(contentMaterial), {}, addMover(scene));
  scene.setCloth(cloth, {.pins = {{{-2, -2, -2}, {2, 2, 2}}}, .collidesWithScene = false});
}

void addSpriteContent(Scene& scene) {
  ParticleEmitter puff = oneParticle(2);
  puff.bursts[0].count = 8;
  puff.color = {contentColor};
  puff.castsShadows = puff.reflected = true;
  scene.addEffect(puff);
}

void addModelContent(Scene& scene) {
  Scene model;
  add(model, shapes::plane(), contentMaterial);
  ParticleEmitter thrown = oneParticle(2);
  thrown.form = ParticleEmitter::Form::Mesh;
  thrown.model = makePlant(model);
  thrown.direction = {1, 0, 0};
  thrown.speed = {2.5F, 2.5F};
  scene.addEffect(thrown, {{-2.5, 0, 0}});
}

void addDecalContent(Scene& scene) {
  add(scene, shapes::plane(), {.baseColor = {}, .doubleSided = true});
  scene.addEffect(Decal{.size = {2, 2, 0.1}, .color = contentColor, .roughness = 1}, {.rotation = facing({0, -1, 0})});
}

void addTerrainContent(Scene& scene) {
  scene.setOutdoors({.terrain = Terrain{.size = {2, 1, 2}, .material = contentMaterial}});
}

/// Level leaves on stems of 20 m, so that the ground is out of the way.
void addPlantContent(Scene& scene) {
  Scene leaf;
  add(leaf, shapes::plane(), {.baseColor = contentColor, .roughness = 1}, {{0, 20, 0}, {}, {0.3, 1, 0.3}});
  scene.setOutdoors({Terrain{.position = {0, -20, 0}, .size = {1.4, 1, 1.4}, .material = grey(0)},
                     {{.plant = makePlant(leaf), .density = 40, .scales = {1, 1}, .variation = 0, .bending = 0}}});
}

void addWaterContent(Scene& scene) {
  scene.setOutdoors({.waters = {{{}, {2, 0.2, 2}, 0, 1, 0, 0, {1e3, 1e3, 1e3}, contentColor}}});
}

void addFogContent(Scene& scene) {
  scene.addEffect(Fog{
      .shape = Fog::Shape::Box, .size = {2, 1, 2}, .edge = 0.2F, .density = 8, .color = contentColor, .anisotropy = 0});
}

const std::map<std::string, AddContent> kindsOfContent{
    {"Meshes", addMeshContent},  {"Skins", addSkinContent},      {"Hair", addHairContent},
    {"Cloth", addClothContent},  {"Sprites", addSpriteContent},  {"Models", addModelContent},
    {"Decals", addDecalContent}, {"Terrain", addTerrainContent}, {"Plants", addPlantContent},
    {"Water", addWaterContent},  {"Fog", addFogContent}};

/// The kinds whose cell in a column of the manual's table starts with "yes".
std::vector<std::string> promised(std::size_t column) {
  std::ifstream page(sourceFolder() / "docs/one-world.md");
  std::vector<std::string> kinds;
  for (std::string line; std::getline(page, line);) {
    std::vector<std::string> cells;
    std::istringstream row(line);
    for (std::string cell; std::getline(row, cell, '|');) std::istringstream(cell) >> cells.emplace_back();
    if (cells.size() > column + 1 && cells[column + 1].starts_with("yes")) kinds.push_back(cells[1]);
  }
  EXPECT_GE(kinds.size(), 5U);
  return kinds;
}

Scene sceneWith(const std::string& kind, Color sky = {}) {
  Scene scene;
  scene.setEnvironment({.color = sky});
  kindsOfContent.at(kind)(scene);
  scene.setTime(1);
  return scene;
}

Shot contentShot(unsigned size = 17, double fov = 6) { return shotOf({0, 5, 1e-3}, {}, size, fov); }
vec3 meanSeen(const Scene& scene, const Shot& shot, const Settings& settings) {
  return meanOf(renderer().still(scene, shot, settings));
}
Settings withShadows() { return rawSettings({{"shadows.enabled", "true"}, {"samples", "4"}}); }

TEST(OneWorld, ShadowsCast) {
  for (const std::string& kind : promised(1)) {
    Scene scene = sceneWith(kind);
    scene.addSun({-1, 1, 0}, pi * std::numbers::sqrt2_v<float>);
    add(scene, shapes::plane(), matte(), {{4, -4, 0}, {}, {3, 1, 3}});
    EXPECT_LT(meanSeen(scene, shotOf({4, -2, 0.1}, {4, -4, 0}, 17, 10), withShadows()).b, kind == "Hair" ? 0.1 : 0.02)
        << kind;
    EXPECT_NEAR(meanSeen(scene, shotOf({4, -2, 2.1}, {4, -4, 2}, 17, 10), withShadows()).b, 1, 0.06) << kind;
  }
}

TEST(OneWorld, ShadowsTaken) {
  for (const std::string& kind : promised(2)) {
    Scene scene = sceneWith(kind);
    scene.addSun({-1, 1, 0}, pi);
    const float lit = meanSeen(scene, contentShot(), withShadows()).r;
    addBlock(scene, grey(0), {-5, 5, 0}, {3, 0.1, 3});
    EXPECT_GT(lit, 0.02) << kind;
    EXPECT_LT(meanSeen(scene, contentShot(), withShadows()).r, 0.02F * lit) << kind;
  }
}

TEST(OneWorld, BounceLightTaken) {
  // In a room whose walls glow, it looks as it does under an even sky of that light.
  for (const std::string& kind : promised(3)) {
    const float underSky = meanSeen(sceneWith(kind, {1, 1, 1}), contentShot(), rawSettings({{"samples", "4"}})).g;
    Scene scene = sceneWith(kind, {10, 0, 0});
    addRoom(scene, grey(0, {0, 1, 0}), 6);
    const vec3 inRoom =
        meanSeen(scene, contentShot(), bounceSettings("high", {{"samples", "4"}, {"probes.count", "64"}}));
    EXPECT_NEAR(inRoom.g / underSky, 1, 0.2) << kind;
    EXPECT_LT(inRoom.r, 0.1F * underSky) << kind;
  }
}

TEST(OneWorld, BounceLightGiven) {
  // The light of a sun comes back up to a white ceiling, which the square fills a share of 0.122 of the view of.
  for (const std::string& kind : promised(4)) {
    Scene scene = sceneWith(kind);
    scene.addSun({-1, 1, 0}, pi * std::numbers::sqrt2_v<float>);
    addBlock(scene, matte(), {0, 3.01, 0}, {0.3, 0.01, 0.3});
    const vec3 ceiling = meanSeen(scene, shotOf({0, 2, 0.01}, {0, 3, 0}, 17, 10),
                                  bounceSettings("ultra", {{"samples", "16"}, {"rays.bounces", "1"}}));
    EXPECT_NEAR(ceiling.r, 0.122 * contentColor.r, kind == "Hair" ? 0.06 : 0.025) << kind;
    EXPECT_LT(ceiling.b, 0.4F * ceiling.r) << kind;
  }
}

TEST(OneWorld, Reflections) {
  // A mirror above it shows it to an eye that looks up. A view of the mirror's own shows all kinds, and rays most.
  for (const bool traced : {false, true}) {
    for (const std::string& kind : promised(traced ? 6 : 5)) {
      Scene scene = sceneWith(kind);
      scene.addSun({-1, 1, 0}, pi);
      const Settings settings =
          bounceSettings(traced ? "ultra" : "draft", {{"samples", "8"}, {"rays.bounces", "1"}, {"probes.count", "64"}});
      const vec3 direct = meanSeen(scene, contentShot(), settings);
      if (traced) {
        addBlock(scene, mirror(), {0, 3.01, 0}, {0.5, 0.01, 0.5});
      } else {
        scene.addMirror({}, {{0, 3, 0}, facing({0, 1, 0})});
      }
      const vec3 mirrored = meanSeen(scene, shotOf({0, 1, 1e-3}, {0, 3, 0}, 17, 6), settings);
      const bool standIn = traced && (kind == "Hair" || kind == "Sprites");
      EXPECT_NEAR(std::log2(mirrored.r / direct.r), 0, standIn ? 1 : 0.15) << kind << traced;
    }
  }
}

TEST(OneWorld, Velocity) {
  const std::set<std::string> moving{"Meshes", "Skins", "Hair", "Cloth", "Models"};
  for (const std::string& kind : promised(7)) {
    const Scene scene = sceneWith(kind);
    Scene earlier = scene;
    earlier.setTime(0.9);
    // A metre at the square's distance is 10 pixels.
    const Shot shot = contentShot(17, glm::degrees(2 * std::atan(0.85 / 5)));
    Camera before = shot.camera;
    before.eye.x = before.target.x = 0.4;
    const DataLayers data = renderer().dataLayers(scene, shot, earlier, before);
    EXPECT_NEAR(data.velocity[2UL * (17 * 8 + 8)], moving.contains(kind) ? 6.5 : 4, 0.05) << kind;
  }
}

TEST(OneWorld, DepthOfField) {
  for (const std::string& kind : promised(8)) {
    Scene scene = sceneWith(kind);
    scene.addSun({-1, 1, 0}, pi);
    const Shot shot = contentShot(48, 40);
    const auto focusedAt = [&](const char* distance) {
      return renderer().still(scene, shot,
                              plainSettings({{"dof.enabled", "true"},
                                             {"dof.f_stop", "0.1"},
                                             {"dof.max_blur", "20"},
                                             {"dof.focus_distance", distance}}));
    };
    const Picture sharp = renderer().still(scene, shot, plainSettings());
    EXPECT_GT(psnr(focusedAt("5"), sharp), psnr(focusedAt("1000"), sharp) + 10) << kind;
  }
}

TEST(OneWorld, DataLayers) {
  for (const std::string& kind : promised(9)) {
    const DataLayers data = dataOf(sceneWith(kind), contentShot());
    EXPECT_NEAR(data.depth[17 * 8 + 8], 5, 0.03) << kind;
    EXPECT_GT(data.albedo[3UL * (17 * 8 + 8)], 3 * data.albedo[3UL * (17 * 8 + 8) + 2]) << kind;
    EXPECT_TRUE(data.id[17 * 8 + 8] != 0 || kind == "Models") << kind;
  }
}

}  // namespace
}  // namespace kerare::test
