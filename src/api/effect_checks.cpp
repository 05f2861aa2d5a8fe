// What the API checks of effects.

#include <algorithm>
#include <cmath>

#include "api/checks.hpp"
#include "api/field_checks.hpp"
#include "api/shader_checks.hpp"
#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"

namespace kerare {
namespace {

void checkDirection(const char* owner, const Vec3& direction) {
  if (!(glm::length(toGlm(direction)) > 0)) failUsage("{}: 'direction' must not be zero", owner);
}

void checkVectorField(const VectorField& field) {
  const double points = 1.0 * field.width * field.height * field.depth;
  if (points < 1 || points > limits::fieldPoints || 3 * points != static_cast<double>(field.xyz.size())) {
    failUsage("a vector field must have 1 to {} points and three numbers for each, and has {}x{}x{} and {}",
              limits::fieldPoints, field.width, field.height, field.depth, field.xyz.size());
  }
  const dvec3 extent = toGlm(field.bounds.high) - toGlm(field.bounds.low);
  if (!isFinite(extent) || !glm::all(glm::greaterThan(extent, dvec3(0))))
    failUsage("a vector field's bounds must be finite, and enclose some space");
  if (!std::ranges::all_of(field.xyz, [](float value) { return std::abs(value) <= 1e9F; }))
    failUsage("a vector field's numbers must be from -1e9 to 1e9");
}

void checkKind(const Fog& fog) { checkFields("fog", fog); }

void checkLooks(const ParticleEmitter& emitter) {
  const bool isMesh = emitter.form == ParticleEmitter::Form::Mesh;
  const bool isHaze = emitter.blend == ParticleEmitter::Blend::Haze;
  if (!emitter.rightTopBackTexture != !emitter.leftBottomFrontTexture)
    failUsage("particles: 'right_top_back_texture' and 'left_bottom_front_texture' need each other");
  if (emitter.normalTexture && emitter.rightTopBackTexture)
    failUsage("particles: they are lit by 'normal_texture' or by the six-way textures, and not by both");
  if ((isMesh || isHaze) && (emitter.normalTexture || emitter.rightTopBackTexture || emitter.motionTexture))
    failUsage("particles: meshes and haze take no motion, normal or six-way textures");
  if (emitter.flowTexture && !isHaze) failUsage("particles: 'flow_texture' needs the blend \"haze\"");
  if (!emitter.model) return;
  if (!isMesh || emitter.mesh) failUsage("particles: 'model' needs the form \"mesh\", and takes the place of 'mesh'");
  if (emitter.collision == ParticleEmitter::Collision::Depth)
    failUsage("particles: a 'model' is a part of the depth, and cannot collide with that; use the collision \"field\"");
}

void checkKind(const ParticleEmitter& emitter) {
  using Form = ParticleEmitter::Form;
  checkFields("particles", emitter);
  checkDirection("particles", emitter.direction);
  if (emitter.bursts.size() > limits::bursts) failUsage("particles: there may be at most {} bursts", limits::bursts);
  for (const ParticleEmitter::Burst& burst : emitter.bursts) checkFields("burst", burst);
  if (emitter.stop < emitter.start) failUsage("particles: 'stop' is before 'start'");
  if (emitter.form == Form::Ribbon && !emitter.bursts.empty())
    failUsage("particles: a ribbon joins particles that are born in turn, and so takes no bursts");
  if (emitter.form == Form::Mesh && (emitter.late || emitter.blend != ParticleEmitter::Blend::Alpha))
    failUsage("particles: meshes are opaque, and so cannot be late, additive or haze");
  if (emitter.mesh && emitter.form != Form::Mesh) failUsage("particles: 'mesh' needs the form \"mesh\"");
  if (emitter.shader.code && emitter.form == Form::Mesh) failUsage("particles: meshes take no shader");
  within("particles", [&] { check(emitter.shader, ShaderOwner::DecalOrParticles); });
  checkLooks(emitter);
  if (emitter.field) checkVectorField(*emitter.field);
}

void checkKind(const Decal& decal) {
  checkFields("decal", decal);
  within("decal", [&] { check(decal.shader, ShaderOwner::DecalOrParticles); });
  if (decal.fadeEnd < decal.fadeStart) failUsage("decal: 'fade_end' is less than 'fade_start'");
}

void checkKind(const Wetness& wetness) {
  checkFields("wetness", wetness);
  checkDirection("wetness", wetness.direction);
}

}  // namespace

void check(const Effect& effect) {
  std::visit([](const auto& kind) { checkKind(kind); }, effect);
}

}  // namespace kerare
