#include "kerare/pending_picture.hpp"

#include "core/error.hpp"
#include "renderer/engine.hpp"

namespace kerare {
namespace {

Engine& engineOf(const std::shared_ptr<Flight>& flight) {
  if (!flight) failUsage("no renderer has started this picture");
  const std::shared_ptr<Engine*> engine = flight->engine.lock();
  if (!engine) failUsage("the renderer of this picture is gone");
  return **engine;
}

}  // namespace

bool PendingPicture::isReady() const {
  const Engine& engine = engineOf(flight_);
  return engine.device().isDone(flight_->latest->sent.ticket);
}

Rendered PendingPicture::get() const {
  engineOf(flight_).land(*flight_);
  return {flight_->picture(), flight_->report};
}

}  // namespace kerare
