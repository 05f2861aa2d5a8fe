#include "handle.hpp"

#include <new>

#include "kerare/error.hpp"

namespace kerare::python {
namespace {

std::atomic<unsigned> forksSoFar{0};
std::atomic<int> callsWithoutGil{0};
std::atomic<std::thread::id> endingThread;

}  // namespace

void noteFork() {
  ++forksSoFar;
  callsWithoutGil = 0;
}

WithoutGil::WithoutGil() {
  ++callsWithoutGil;
  state_ = PyEval_SaveThread();
}

WithoutGil::~WithoutGil() {
  PyEval_RestoreThread(state_);
  --callsWithoutGil;
}

void windDown() {
  endingThread = std::this_thread::get_id();
  const nb::gil_scoped_release released;
  while (callsWithoutGil > 0) std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

bool mustEnd() { return endingThread.load() != std::thread::id() && endingThread.load() != std::this_thread::get_id(); }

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
  if (turn->isInherited() || mustEnd()) {
    // Its destructor would wait for threads that are gone, or be cut short, so it is never freed.
    new (std::nothrow) std::shared_ptr<const void>(std::move(object));
    return;
  }
  const WithoutGil released;
  const std::lock_guard lock(turn->mutex);
  object.reset();
}

}  // namespace kerare::python
