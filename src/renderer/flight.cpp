#include "renderer/flight.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "frame/camera/exposure_guess.hpp"

namespace kerare {

void Outcome::settle(gpu::Commands& commands) {
  if (settled) return;
  commands.wait(sent.ticket);
  passes = sent.passes();
  milliseconds = std::max(milliseconds, sent.milliseconds());
  lists = std::exchange(watch, {}).read();
  const float metered = gain ? valueIn<float>(std::exchange(gain, {}).bytes()) : 1;
  sawNothing = metered < 0;
  exposure = glm::clamp(preExposure * std::abs(metered), 1e-15F, 1e15F);
  settled = true;
}

Attempt Attempt::first(const FrameContext& frame, const Order& order) {
  const float guess = guessExposure(frame);
  // Unlit pixels take no gain, so their edges are right only if the pre-exposure nearly is. A still that stays on the
  // device serves as a meter, which is right as long as half floats hold the light.
  const float toleratedStops = order.still && !order.shot.readsBack ? 8 : (frame.showsUnlit() ? 0.5F : 5);
  return {guess, guess, toleratedStops, frame.world.content().lights.size() > 0 && !frame.surroundings.empty()};
}

std::optional<Attempt> Attempt::next(const Outcome& outcome) const {
  constexpr int mostAttempts = 3;
  constexpr float faintLightFactor = 65536;
  // A black picture may be one whose only light in view is far fainter than the guess. That is tried once.
  const bool willDo = outcome.sawNothing ? number > 1 || !mayHideLight
                                         : std::abs(std::log2(outcome.exposure / outcome.preExposure)) < toleratedStops;
  if (willDo || number == mostAttempts) return std::nullopt;
  Attempt better = *this;
  better.exposure = outcome.sawNothing ? std::min(guess * faintLightFactor, 1e15F) : outcome.exposure;
  ++better.number;
  return better;
}

Picture Flight::picture() const {
  if (assembled) return *assembled;
  const ByteSpan bytes = texels.bytes();
  Picture made{order.shot.width, order.shot.height, order.shot.format};
  const auto fill = [&](auto& values) {
    values.resize(bytes.size() / sizeof(values[0]));
    if (!bytes.empty()) std::memcpy(values.data(), bytes.data(), bytes.size());
  };
  if (made.format == PixelFormat::Srgb8) made.srgb8.assign(bytes.begin(), bytes.end());
  if (made.format == PixelFormat::Hdr10) fill(made.hdr10);
  if (made.format == PixelFormat::Srgb16) fill(made.srgb16);
  if (made.format == PixelFormat::Linear) fill(made.linear);
  return made;
}

}  // namespace kerare
