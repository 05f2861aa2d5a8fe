#include "scene/effect_bounds.hpp"

#include <algorithm>
#include <cmath>

#include "core/convert.hpp"
#include "kerare/outdoors.hpp"

namespace kerare {

dmat4 worldFromShape(const dmat4& worldFromEffect, const Vec3& size) {
  const dmat4& m = worldFromEffect;
  return {m[0] * (size.x / 2), m[1] * (size.y / 2), m[2] * (size.z / 2), m[3]};
}

Box boundsOf(const Fog& fog, const dmat4& worldFromEffect) {
  if (fog.shape == Fog::Shape::Everywhere) return {};
  return Box{dvec3(-1), dvec3(1)}.transformed(worldFromShape(worldFromEffect, fog.size));
}

Draught::Draught(const Outdoors* outdoors) {
  if (outdoors == nullptr || !outdoors->windField) return;
  mean = toGlm(outdoors->wind);
  variation = 2 * glm::length(mean) * double{outdoors->windField->gusts} + double{outdoors->windField->turbulence};
  for (const WindSource& source : outdoors->windField->sources) {
    const dvec3 middle = toGlm(source.position);
    sources.emplace_back(Box{middle - double{source.radius}, middle + double{source.radius}}, std::abs(source.speed));
  }
}

Flightpath::Flightpath(const ParticleEmitter& emitter, const Draught& draught, double age) {
  const double drag = std::max(static_cast<double>(emitter.drag), 1e-4);
  coasted = -std::expm1(-drag * age) / drag;
  pulled = (age - coasted) / drag;
  carried = pulled * double{emitter.drag};
  drift = toGlm(emitter.gravity) * pulled + (toGlm(emitter.wind) + draught.mean) * carried;
}

Box boundsOf(const ParticleEmitter& emitter, const dmat4& worldFromEffect, double age, const Draught& draught) {
  constexpr int moments = 8;
  const Box source = Box{dvec3(-1), dvec3(1)}.transformed(worldFromShape(worldFromEffect, emitter.size));
  const dvec3 direction = rotationOf(worldFromEffect) * glm::normalize(toGlm(emitter.direction));
  const double spread = glm::radians(static_cast<double>(emitter.spread));
  const auto fastest = static_cast<double>(emitter.speed.high);
  const auto radius = static_cast<double>(std::ranges::max(emitter.diameter)) / 2;
  Box bounds;
  for (int i = 0; i <= moments; ++i) {
    const double time = std::min(age, static_cast<double>(emitter.life.high)) * i / moments;
    const Flightpath path(emitter, draught, time);
    const double aside = fastest * path.coasted * std::sin(std::min(spread, std::numbers::pi / 2)) +
                         static_cast<double>(emitter.turbulence) * time / 2 + draught.variation * path.carried + radius;
    for (const double speed : {static_cast<double>(emitter.speed.low) * std::max(std::cos(spread), 0.0), fastest}) {
      const dvec3 moved = direction * (speed * path.coasted) + path.drift;
      bounds.add(Box{source.low + moved - aside, source.high + moved + aside});
    }
  }
  const Flightpath whole(emitter, draught, std::min(age, double{emitter.life.high}));
  for (const auto& [blown, speed] : draught.sources) {
    if (bounds.distanceTo(blown.center()) >= blown.halfSize().x) continue;
    // As far as it can carry them, and as they then coast beyond it.
    bounds.add(Box{glm::max(bounds.low - speed * whole.carried, blown.low - speed * whole.coasted),
                   glm::min(bounds.high + speed * whole.carried, blown.high + speed * whole.coasted)});
  }
  return bounds;
}

Box boundsOf(const Effects& effects) {
  Box bounds;
  effects.of<Fog>().forEach(
      [&](uint, const PlacedEffect& placed) { bounds.add(boundsOf(placed.as<Fog>(), placed.worldFromEffect)); });
  effects.of<ParticleEmitter>().forEach([&](uint, const PlacedEffect& placed) {
    bounds.add(boundsOf(placed.as<ParticleEmitter>(), placed.worldFromEffect));
  });
  return bounds;
}

}  // namespace kerare
