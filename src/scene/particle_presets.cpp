#include <array>

#include "kerare/effects.hpp"
#include "scene/painting.hpp"
#include "scene/preset_table.hpp"

namespace kerare {
namespace {

using Source = ParticleEmitter;

constexpr Vec3 earthGravity{0, -9.81, 0};
constexpr unsigned flipbookSide = 4;

/// `texelAt` is given a point from -1 to 1 within a frame, and the share of the frames that have gone by.
std::shared_ptr<const Bitmap> paintFlipbook(uint frameSide, const std::function<vec4(vec2, float)>& texelAt) {
  return painting::paint(uvec2(frameSide * flipbookSide), [&](vec2 uv) {
    const vec2 cell = glm::floor(uv * float{flipbookSide});
    return texelAt(2.0F * (uv * float{flipbookSide} - cell) - 1.0F,
                   (cell.y * flipbookSide + cell.x) / (flipbookSide * flipbookSide - 1));
  });
}

/// A billow that thins into wisps.
std::shared_ptr<const Bitmap> puffTexture() {
  static const auto texture = paintFlipbook(128, [](vec2 point, float share) {
    const float billow = painting::noise(vec3(point * (2.6F - 0.6F * share) + 7.0F, 0.9F * share), 4);
    const float body = 1 - glm::dot(point, point);
    const float alpha = glm::smoothstep(0.0F, 1.1F, body - 0.25F + (billow - 0.5F) * (1.6F + share) - 0.15F * share);
    return vec4(vec3(0.72F + 0.4F * billow), alpha * glm::smoothstep(0.05F, 0.5F, body));
  });
  return texture;
}

/// Tongues that are whiter where they are thick.
std::shared_ptr<const Bitmap> flameTexture() {
  static const auto texture = paintFlipbook(64, [](vec2 point, float share) {
    const float fold = 1 - 2 * std::abs(2 * painting::noise(vec3(point * 1.8F + 3.0F, 1.5F * share), 3) - 1);
    const float heat = glm::smoothstep(0.1F, 1.0F, (0.95F - glm::length(point)) * (0.9F + fold) - 0.2F * share);
    return vec4(1, 0.7F + 0.3F * heat, 0.45F + 0.55F * heat, heat);
  });
  return texture;
}

Source smokePreset() {
  return {.shape = Source::Shape::Disc,
          .size = {0.3, 0, 0.3},
          .rate = 14,
          .life = {3.5F, 5},
          .spread = 12,
          .speed = {0.8F, 1.2F},
          .gravity = {0, 0.5, 0},
          .drag = 0.8F,
          .wind = {0.15, 0, 0},
          .turbulence = 0.3F,
          .turbulenceSize = 0.9F,
          .diameter = {0.35F, 1.1F, 1.6F, 2},
          .opacity = {0, 0.75F, 0.6F, 0.45F, 0.28F, 0.12F, 0},
          .color = {{0.2F, 0.2F, 0.2F}, {0.45F, 0.45F, 0.46F}},
          .variation = 0.25F,
          .spin = 25,
          .anisotropy = 0.2F,
          .softness = 0.3F,
          .texture = puffTexture(),
          .columns = flipbookSide,
          .rows = flipbookSide,
          .castsShadows = true,
          .reflected = true};
}

Source steamPreset() {
  Source steam = smokePreset();
  steam.rate = 16;
  steam.life = {2, 3};
  steam.turbulence = 0.35F;
  steam.turbulenceSize = 0.6F;
  steam.diameter = {0.25F, 0.9F, 1.4F};
  steam.opacity = {0, 0.5F, 0.36F, 0.22F, 0.12F, 0.05F, 0};
  steam.color = {{1, 1, 1}};
  steam.anisotropy = 0.35F;
  return steam;
}

Source firePreset() {
  return {.shape = Source::Shape::Disc,
          .size = {0.35, 0, 0.35},
          .rate = 70,
          .life = {0.5F, 0.85F},
          .spread = 8,
          .speed = {0.2F, 0.5F},
          .gravity = {0, 2.6, 0},
          .drag = 1,
          .turbulence = 0.35F,
          .turbulenceSize = 0.25F,
          .diameter = {0.25F, 0.4F, 0.3F, 0.12F},
          .opacity = {0, 0.8F, 0.8F, 0.5F, 0},
          .color = {{}},
          .emission = {{1.5F, 1.05F, 0.12F}, {1.5F, 0.7F, 0.03F}, {1.2F, 0.3F, 0.01F}, {0.5F, 0.06F, 0}},
          .blend = Source::Blend::Additive,
          .variation = 0.3F,
          .spin = 90,
          .softness = 0.2F,
          .texture = flameTexture(),
          .columns = flipbookSide,
          .rows = flipbookSide,
          .reflected = true,
          .light = 1};
}

Source sparksPreset() {
  return {.rate = 150,
          .life = {0.6F, 1.8F},
          .spread = 40,
          .speed = {1.5F, 4.5F},
          .gravity = earthGravity,
          .drag = 0.5F,
          .collision = Source::Collision::Field,
          .bounce = 0.4F,
          .friction = 0.25F,
          .diameter = {0.012F, 0.009F, 0.006F},
          .opacity = {1, 1, 1, 0},
          .color = {{}},
          .emission = {{90, 55, 20}, {45, 16, 2.5F}, {16, 3, 0.2F}, {4, 0.3F, 0}},
          .form = Source::Form::Stretched,
          .blend = Source::Blend::Additive,
          .variation = 0.4F,
          .stretch = 0.025F,
          .light = 1};
}

/// It falls from a level patch, which belongs some 8 m above the ground.
Source rainPreset() {
  return {.shape = Source::Shape::Box,
          .size = {10, 0, 10},
          .rate = 9000,
          .life = {1.3F, 1.3F},
          .direction = {0, -1, 0},
          .spread = 1.5F,
          .speed = {7, 9},
          .gravity = earthGravity,
          .drag = 1.2F,
          .wind = {0.4, 0, 0},
          .collision = Source::Collision::Field,
          .bounce = 0.13F,
          .friction = 0,
          .lifeAfterContact = 0.12F,
          .diameter = {0.004F},
          .opacity = {0.6F},
          .form = Source::Form::Stretched,
          .variation = 0.5F,
          .stretch = 0.025F,
          .anisotropy = 0.45F};
}

Source snowPreset() {
  return {.shape = Source::Shape::Box,
          .size = {10, 0, 10},
          .rate = 1500,
          .life = {9, 10},
          .direction = {0, -1, 0},
          .speed = {0.7F, 1.2F},
          .gravity = earthGravity,
          .drag = 10,
          .wind = {0.2, 0, 0},
          .turbulence = 0.4F,
          .collision = Source::Collision::Field,
          .bounce = 0,
          .friction = 1,
          .lifeAfterContact = 0.3F,
          .diameter = {0.025F},
          .variation = 0.5F};
}

Source dustPreset() {
  return {.shape = Source::Shape::Box,
          .size = {4, 3, 4},
          .rate = 400,
          .life = {6, 10},
          .spread = 180,
          .speed = {0, 0.02F},
          .turbulence = 0.04F,
          .diameter = {0.005F},
          .opacity = {0, 1, 1, 1, 0},
          .color = {{1, 0.93F, 0.8F}},
          .variation = 0.6F,
          .anisotropy = 0.5F};
}

Source debrisPreset() {
  return {.size = {0.2, 0.2, 0.2},
          .rate = 25,
          .life = {3, 4},
          .spread = 35,
          .speed = {2, 4.5F},
          .gravity = earthGravity,
          .collision = Source::Collision::Field,
          .diameter = {0.07F, 0.07F, 0.07F, 0.07F, 0.07F, 0.07F, 0.03F},
          .color = {{0.4F, 0.36F, 0.32F}},
          .form = Source::Form::Mesh,
          .variation = 0.5F,
          .spin = 600};
}

/// The thread of smoke from a stick of incense, or what a moving emitter leaves behind.
Source trailPreset() {
  return {.rate = 60,
          .life = {3, 3},
          .speed = {0.4F, 0.4F},
          .turbulence = 0.1F,
          .turbulenceSize = 0.3F,
          .diameter = {0.008F, 0.03F, 0.09F},
          .opacity = {0.9F, 0.5F, 0.2F, 0},
          .color = {{0.8F, 0.85F, 0.9F}},
          .form = Source::Form::Ribbon};
}

Source hazePreset() {
  return {.shape = Source::Shape::Disc,
          .size = {0.3, 0, 0.3},
          .rate = 10,
          .life = {1.2F, 1.6F},
          .spread = 8,
          .speed = {0.8F, 1.1F},
          .diameter = {0.6F, 1},
          .opacity = {0, 1, 0.7F, 0},
          .blend = Source::Blend::Haze};
}

}  // namespace

ParticleEmitter ParticleEmitter::preset(std::string_view name) {
  constexpr std::array presets{std::pair{"smoke", &smokePreset}, std::pair{"steam", &steamPreset},
                               std::pair{"fire", &firePreset},   std::pair{"sparks", &sparksPreset},
                               std::pair{"rain", &rainPreset},   std::pair{"snow", &snowPreset},
                               std::pair{"dust", &dustPreset},   std::pair{"debris", &debrisPreset},
                               std::pair{"trail", &trailPreset}, std::pair{"haze", &hazePreset}};
  return findPreset(presets, name, "particles")();
}

}  // namespace kerare
