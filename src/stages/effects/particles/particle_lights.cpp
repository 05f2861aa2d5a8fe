#include "stages/effects/particles/particle_lights.hpp"

#include <algorithm>

#include "core/convert.hpp"
#include "scene/effect_bounds.hpp"
#include "scene/noise.hpp"

namespace kerare {
namespace {

/// The candela of one particle, if its texture is a soft dot.
dvec3 glowOf(const ParticleEmitter& emitter, double fraction, double scale = 1) {
  const double diameter = double{curveAt(emitter.diameter, fraction)} * scale;
  const double streak = emitter.form == ParticleEmitter::Form::Stretched
                            ? double{emitter.stretch * (emitter.speed.low + emitter.speed.high)} / 2
                            : 0;
  return dvec3(curveAt(emitter.emission, fraction) * (emitter.emissionStrength * curveAt(emitter.opacity, fraction))) *
         (diameter * (diameter + streak) * std::numbers::pi / 12);
}

/// Of the very particles that the device draws, or of every so many of them; so a fire's light flickers with its
/// flames.
/// The random numbers are those of simulate_particles.comp and particle_system.glsl.
dvec3 glowAt(const ParticleEmitter& emitter, double time) {
  constexpr uint mostAsked = 256;
  dvec3 sum(0);
  uint streamSeed = firstSeedOf(emitter);
  for (const Stream& source : streamsOf(emitter, std::min(1e9 / slotsOf(streamsOf(emitter)), 1.0))) {
    const GpuStream stream = streamAt(source, time, 0);
    streamSeed += seedStepOfStreams;
    const uint stride = divideUp(stream.events * stream.each, mostAsked);
    for (uint index = stride / 2; index < stream.happened * stream.each; index += stride) {
      const uint back = index / stream.each;
      const uint seed = scrambleBits(scrambleBits(stream.newest - back + streamSeed) + index % stream.each);
      const double life = std::lerp(double{emitter.life.low}, double{emitter.life.high}, ((seed >> 9U) + 0.5) / 0x1p23);
      const double age = double{stream.newestAge} + back * source.interval;
      const double unlike = ((scrambleBits(seed + 5) >> 20U & 1023U) + 0.5) / 512 - 1;
      if (age < life)
        sum += glowOf(emitter, age / life, 1 + double{emitter.variation} * unlike) * static_cast<double>(stride);
    }
  }
  return sum;
}

/// At the middle of the glow over a whole life, which stays where it is and so keeps its shadow maps.
PlacedLight lampOf(const PlacedEffect& placed, const Draught& draught) {
  constexpr int ages = 16;
  constexpr double rangeInRadii = 100;
  const auto& emitter = placed.as<ParticleEmitter>();
  const double life = double{emitter.life.low + emitter.life.high} / 2;
  // Where it is after a collision is not known here.
  const double known = emitter.collision == ParticleEmitter::Collision::None ? life : std::min(life, 0.2);
  const double spread = glm::radians(double{emitter.spread});
  const double speed = double{emitter.speed.low + emitter.speed.high} / 2;
  const dvec3 thrown = rotationOf(placed.worldFromEffect) * glm::normalize(toGlm(emitter.direction)) *
                       (speed * (1 + std::cos(spread)) / 2);
  dvec4 sum(0);  // of the way from the emitter, and of the radius
  double total = 1e-300;
  for (int i = 0; i < ages; ++i) {
    const double fraction = (i + 0.5) / ages;
    const double weight = glm::dot(glowOf(emitter, fraction), dvec3(1));
    const Flightpath path(emitter, draught, std::min(fraction * life, known));
    const double aside = speed * path.coasted * std::sin(spread / 2);
    sum += dvec4(thrown * path.coasted + path.drift, double{curveAt(emitter.diameter, fraction)} / 2 + aside) * weight;
    total += weight;
  }
  const double source =
      Box{dvec3(-1), dvec3(1)}.transformed(worldFromShape(placed.worldFromEffect, emitter.size)).radius();
  const double radius = std::max(sum.w / total, source / 2);
  return {
      .light = {.range = static_cast<float>(rangeInRadii * radius), .radius = static_cast<float>(radius), .flare = 0},
      .worldFromLight = translation(dvec3(placed.worldFromEffect[3]) + dvec3(sum) / total),
      .moving = true};
}

}  // namespace

Content ParticleLights::populate(Content content, const ParticleSettings& settings) {
  std::vector<const PlacedEffect*> glowing;
  content.effects.of<ParticleEmitter>().forEach([&](uint, const PlacedEffect& placed) {
    const auto& emitter = placed.as<ParticleEmitter>();
    if (settings.enabled && emitter.light > 0 && emitter.blend != ParticleEmitter::Blend::Haze)
      glowing.push_back(&placed);
  });
  if (glowing.empty()) {
    lamps_.clear();
    return content;
  }
  const bool same = glowing.size() == lamps_.size() && std::ranges::all_of(glowing, [&](const PlacedEffect* placed) {
                      return lamps_.contains(placed->identity);
                    });
  if (lights_.follow(content.lights, !same)) lamps_.clear();
  const Draught draught(content.outdoors.get());
  for (const PlacedEffect* placed : glowing) {
    const auto& emitter = placed->as<ParticleEmitter>();
    Lamp& lamp = lamps_[placed->identity];
    if (std::exchange(lamp.source, placed->source) != placed->source) lamp.coverage = coverageOf(emitter);
    const dvec3 candela =
        glowAt(emitter, content.time) * dvec3(vec3(lamp.coverage) * (lamp.coverage.w * emitter.light));
    const vec3 color = candela / (maxComponent(candela) + 1e-300);
    PlacedLight now = lampOf(*placed, draught);
    now.light.color = {color.x, color.y, color.z};
    now.light.intensity = static_cast<float>(std::min(maxComponent(candela), 1e30));
    if (lamp.row == noIndex) lamp.row = lights_.rows.add(now);
    if (lights_.rows[lamp.row].light != now.light || lights_.rows[lamp.row].worldFromLight != now.worldFromLight)
      lights_.rows.edit(lamp.row) = now;
  }
  // Only a scene's own lights turn the studio off.
  content.chosenEnvironment = content.environment();
  content.lights = lights_.rows;
  return content;
}

}  // namespace kerare
