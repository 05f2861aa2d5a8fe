#pragma once

#include <any>
#include <map>
#include <typeindex>

#include "core/fields.hpp"

namespace kerare {

/// Every stage's settings, found by their type. A group of them is a struct whose defaults are the standard preset,
/// with `declare(Fields&)`, and for a camera effect `makeRaw()`. Asking for one anywhere is all it takes to list it.
struct FrameSettings {
  uint samples = 12;
  bool raw = false;

  template <typename Group>
  Group& of() {
    std::any& held = groups_[typeid(Group)];
    return held.has_value() ? std::any_cast<Group&>(held) : held.emplace<Group>(defaults<Group>());
  }
  template <typename Group>
  [[nodiscard]] const Group& of() const {
    const auto held = groups_.find(typeid(Group));
    return held != groups_.end() ? std::any_cast<const Group&>(held->second) : defaults<Group>();
  }

  /// By the first word of their keys. The table refers to this object.
  Fields fields();
  /// Turns the camera's effects off.
  void makeRaw();

 private:
  struct Kind {
    void (*declare)(FrameSettings&, Fields&);
    void (*makeRaw)(FrameSettings&);
  };
  static std::vector<Kind>& kinds();

  template <typename Group>
  static bool enlist() {
    kinds().push_back({[](FrameSettings& all, Fields& fields) { all.of<Group>().declare(fields); },
                       []([[maybe_unused]] FrameSettings& all) {
                         if constexpr (requires(Group group) { group.makeRaw(); }) all.of<Group>().makeRaw();
                       }});
    return true;
  }
  // Initialized as the library loads.
  template <typename Group>
  static inline const bool enlisted = enlist<Group>();

  template <typename Group>
  static const Group& defaults() {
    static_cast<void>(enlisted<Group>);
    static const Group group;
    return group;
  }

  std::map<std::type_index, std::any> groups_;
};

}  // namespace kerare
