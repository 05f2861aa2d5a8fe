#include "stages/effects/particles/streams.hpp"

#include <algorithm>
#include <cmath>

#include "scene/plant.hpp"
#include "shaderlib/lattice_noise.hpp"

namespace kerare {
namespace {

// An event that is meant to fall on a frame must not miss it by a rounding error.
constexpr double eventTolerance = 1e-7;

/// Of a whole number, which may be negative.
uint remainderOf(double whole, double divisor) {
  const double rest = std::fmod(whole, divisor);
  return static_cast<uint>(rest < 0 ? rest + divisor : rest);
}

/// All of a word is the wind's period.
double windPhaseOf(double seconds) { return seconds / double{WIND_REPEATS_AFTER} * 0x1p32; }

uint eddyPhaseOf(double cells) { return remainderOf(std::round(cells / noisePeriod * 0x1p32), 0x1p32); }

}  // namespace

std::vector<Stream> streamsOf(const ParticleEmitter& emitter, double fraction) {
  constexpr double endless = std::numeric_limits<double>::infinity();
  const auto life = static_cast<double>(emitter.life.high);
  std::vector<Stream> streams;
  const auto add = [&](double origin, double interval, double first, double until, double each) {
    const auto lastOf = [&](double gap) { return std::ceil((until - origin) / gap - eventTolerance) - 1; };
    double events = std::min(std::ceil(life / interval), lastOf(interval) - first + 1);
    if (fraction < 1 && each * fraction >= 1) {
      each = std::floor(each * fraction);
    } else if (fraction < 1) {
      const double fewer = std::floor(events * each * fraction);
      interval *= events / std::max(fewer, 1.0);
      events = fewer;
      each = std::min(each, 1.0);
    }
    if (events >= 1 && each >= 1) streams.push_back({origin, interval, first, lastOf(interval), events, each});
  };
  if (emitter.rate > 1e-15 && emitter.start < emitter.stop) {
    const bool always = std::isinf(emitter.start);
    add(always ? 0 : emitter.start, 1 / emitter.rate, always ? -endless : 0, emitter.stop, 1);
  }
  for (const auto& [time, count, interval] : emitter.bursts)
    add(time, interval > 0 ? std::max(interval, 1e-9) : life, 0, interval > 0 ? endless : time + life / 2, count);
  return streams;
}

double slotsOf(const std::vector<Stream>& streams) {
  double slots = 0;
  for (const Stream& stream : streams) slots += stream.events * stream.each;
  return slots;
}

double fractionOfPool(const Table<PlacedEffect>& emitters, uint pool) {
  double wanted = 0;
  emitters.forEach(
      [&](uint, const PlacedEffect& placed) { wanted += slotsOf(streamsOf(placed.as<ParticleEmitter>())); });
  return wanted > pool ? pool / wanted : 1;
}

std::vector<Stream> streamsThatFit(const ParticleEmitter& emitter, double fraction) {
  if (!emitter.model) return streamsOf(emitter, fraction);
  std::size_t each = 0;
  for (const Plant::Part& part : emitter.model->parts)
    each += std::max(part.geometry->positions.size(), part.geometry->triangleCount());
  return streamsOf(
      emitter, std::min(fraction, mostVerticesOfModels / (static_cast<double>(each) * slotsOf(streamsOf(emitter)))));
}

GpuStream streamAt(const Stream& stream, double time, double eddyDrift) {
  const double since = std::clamp(time - stream.origin, -1e18, 1e18);
  const double newest = std::min(std::floor(since / stream.interval + eventTolerance), stream.lastEvent);
  const double perEvent = windPhaseOf(stream.interval);
  return {.events = static_cast<uint>(stream.events),
          .each = static_cast<uint>(stream.each),
          .newest = remainderOf(newest, 0x1p32),
          .newestAt = remainderOf(newest, stream.events),
          .newestAge = static_cast<float>(std::clamp(since - newest * stream.interval, 0.0, 1e30)),
          .happened = static_cast<uint>(std::clamp(newest - stream.firstEvent + 1, 0.0, stream.events)),
          .interval = static_cast<float>(stream.interval),
          .eddyPhase = eddyPhaseOf(std::clamp(stream.origin, -1e18, 1e18) * eddyDrift),
          .eddyPhasePerEvent = eddyPhaseOf(stream.interval * eddyDrift),
          .windPhasePerEvent = {remainderOf(std::round(perEvent), 0x1p32),
                                remainderOf(std::trunc((perEvent - std::round(perEvent)) * 0xffffffff), 0x1p32)},
          .windPhase = remainderOf(std::round(windPhaseOf(std::clamp(stream.origin, -1e18, 1e18))), 0x1p32)};
}

}  // namespace kerare
