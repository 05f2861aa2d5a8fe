// What a Python object holds of a C++ one.
#pragma once

#include <nanobind/nanobind.h>

#include <atomic>
#include <memory>
#include <mutex>
#include <string_view>
#include <thread>

namespace kerare::python {

namespace nb = nanobind;

/// Lets one thread at a time use an object, together with those that depend on it.
struct Turn {
  Turn();

  /// Threads and devices do not survive a fork.
  [[nodiscard]] bool isInherited() const;

  std::mutex mutex;
  std::atomic<std::thread::id> user;
  unsigned forks;
};

/// Holds a turn, which may be null. The GIL must have been released.
class TakenTurn {
 public:
  explicit TakenTurn(Turn* turn);
  TakenTurn(const TakenTurn&) = delete;
  TakenTurn& operator=(const TakenTurn&) = delete;
  ~TakenTurn();

 private:
  Turn* turn_;
};

struct Handle {
  Handle(std::shared_ptr<const void> held, std::string_view name, std::shared_ptr<Turn> shared = nullptr)
      : object(std::move(held)), kind(name), turn(std::move(shared)) {}
  Handle(Handle&&) noexcept = default;
  Handle& operator=(Handle&&) = delete;
  ~Handle();

  template <typename Type>
  [[nodiscard]] Type& as() const {
    return *const_cast<Type*>(static_cast<const Type*>(object.get()));
  }

  std::shared_ptr<const void> object;
  std::string_view kind;
  std::shared_ptr<Turn> turn;  ///< null for what is immutable, or is used only under the GIL
};

/// Releases the GIL for as long as it lives. Python does not end meanwhile.
class WithoutGil {
 public:
  WithoutGil();
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil();

 private:
  PyThreadState* state_;
};

/// To be called as Python ends. It waits for the calls of daemon threads, which would otherwise be killed within them.
void windDown();
/// Whether this is such a thread, and should end.
bool mustEnd();

/// To be called in the child of each fork.
void noteFork();

}  // namespace kerare::python
