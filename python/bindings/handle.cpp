#include "handle.hpp"

#include <vector>

#include "kerare/error.hpp"

namespace kerare::python {
namespace {

std::atomic<unsigned> forksSoFar{0};

}  // namespace

void noteFork() { ++forksSoFar; }

Turn::Turn() : forks(forksSoFar) {}

bool Turn::isInherited() const { return forks != forksSoFar; }

TakenTurn::TakenTurn(Turn* turn) : turn_(turn) {
  if (turn == nullptr) return;
  if (turn->isInherited())
    throw Error(Error::Kind::Usage, "this was made before the process forked, and its threads are gone; make another");
  if (turn->user == std::this_thread::get_id())
    throw Error(Error::Kind::Usage, "a renderer cannot be used from within its own call");
  turn->mutex.lock();
  turn->user = std::this_thread::get_id();
}

TakenTurn::~TakenTurn() {
  if (turn_ == nullptr) return;
  turn_->user = std::thread::id();
  turn_->mutex.unlock();
}

Handle::~Handle() {
  if (!turn || turn->user == std::this_thread::get_id()) return;
  if (turn->isInherited()) {
    // Its destructor would wait for threads that are gone.
    static auto& abandoned = *new std::vector<std::shared_ptr<const void>>();
    abandoned.push_back(std::move(object));
    return;
  }
  const nb::gil_scoped_release released;
  const std::lock_guard lock(turn->mutex);
  object.reset();
}

}  // namespace kerare::python
