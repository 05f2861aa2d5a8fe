#pragma once

#include <map>
#include <memory>
#include <typeindex>

namespace kerare {

/// What stages keep from frame to frame, found by its type and made on first use.
class StageStates {
 public:
  StageStates() = default;
  StageStates(const StageStates&) = delete;
  StageStates& operator=(const StageStates&) = delete;
  ~StageStates() = default;

  template <typename State>
  State& of() {
    std::shared_ptr<void>& held = states_[typeid(State)];
    if (!held) held = std::make_shared<State>();
    return *static_cast<State*>(held.get());
  }

  template <typename State>
  void forget() {
    states_.erase(typeid(State));
  }

 private:
  std::map<std::type_index, std::shared_ptr<void>> states_;
};

}  // namespace kerare
