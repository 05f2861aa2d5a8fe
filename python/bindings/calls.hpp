// Calls a C++ function with Python's arguments.
#pragma once

#include <utility>

#include "conversion.hpp"

namespace kerare::python {

enum class Gil { Held, Released };

/// These have threads, a process or a device of their own, and are used without the GIL.
template <typename Type>
concept TakesTurns = std::is_same_v<Type, Renderer> || std::is_same_v<Type, PendingPicture> ||
                     std::is_same_v<Type, Loading> || std::is_same_v<Type, VideoWriter>;

template <typename Type, typename... Arguments>
Handle makeHandle(Arguments&&... arguments) {
  return {std::make_shared<Type>(std::forward<Arguments>(arguments)...), handleName<Type>,
          TakesTurns<Type> ? std::make_shared<Turn>() : nullptr};
}

/// A converted value, which Python can no longer change.
template <typename Type>
class Argument {
 public:
  Argument(nb::handle value, const Place& place, Gil /*gil*/) {
    if constexpr (std::is_same_v<Type, Mesh>) {
      value_ = handleOf<Mesh>(value, place).template as<Mesh>();
    } else {
      fromPython(value, place, value_.emplace());
    }
  }

  Type&& get() { return std::move(value_.value()); }
  void finish() {}
  void offerTurn(std::shared_ptr<Turn>& /*turn*/) const {}

 private:
  std::optional<Type> value_;
};

template <typename Type>
class Argument<const Type&> : public Argument<Type> {
 public:
  using Argument<Type>::Argument;
};

/// An object that the call may change. Without the GIL, one that takes no turns is worked on as a copy.
template <typename Type>
class Argument<Type&> {
 public:
  Argument(nb::handle value, const Place& place, Gil gil) : handle_(handleOf<Type>(value, place)) {
    if constexpr (copies) {
      if (gil == Gil::Released) copy_ = std::make_unique<Type>(handle_.as<Type>());
    }
  }

  Type& get() { return copy_ ? *copy_ : handle_.as<Type>(); }
  void finish() {
    if constexpr (copies) {
      if (copy_) handle_.as<Type>() = *copy_;
    }
  }
  void offerTurn(std::shared_ptr<Turn>& turn) const {
    if (handle_.turn) turn = handle_.turn;
  }

 private:
  static constexpr bool copies = std::is_same_v<Type, Scene> || std::is_same_v<Type, Settings>;

  Handle handle_;
  std::unique_ptr<Type> copy_;
};

/// Runs `work` in the object's turn.
void perform(Gil gil, Turn* turn, const std::function<void()>& work);

template <typename Result, typename... Parameters, std::size_t... indices>
nb::object callWith(Result (*function)(Parameters...), const nb::args& given, const std::vector<const char*>& names,
                    [[maybe_unused]] Gil gil, std::index_sequence<indices...> /*all*/) {
  if (given.size() != names.size()) throw nb::type_error("the package and its native module do not belong together");
  std::tuple<Argument<Parameters>...> arguments{Argument<Parameters>(given[indices], {names[indices]}, gil)...};
  std::shared_ptr<Turn> turn;
  (std::get<indices>(arguments).offerTurn(turn), ...);
  std::optional<std::conditional_t<std::is_void_v<Result>, bool, Result>> result;
  perform(gil, turn.get(), [&] {
    if constexpr (std::is_void_v<Result>) {
      function(std::get<indices>(arguments).get()...);
    } else {
      result.emplace(function(std::get<indices>(arguments).get()...));
    }
  });
  (std::get<indices>(arguments).finish(), ...);
  nb::object converted;
  if constexpr (std::is_same_v<Result, PendingPicture>) {
    converted =
        wrapped(classOf<Result>(), {std::make_shared<Result>(std::move(result.value())), handleName<Result>, turn});
  } else {
    converted = result ? toPython(*result) : nb::none();
  }
  issueWarnings();
  return converted;
}

void define(nb::module_& module, const char* name, std::function<nb::object(const nb::args&)> function);

template <typename Result, typename... Parameters>
void bindFunction(nb::module_& module, const char* name, Result (*function)(Parameters...),
                  std::vector<const char*> names, Gil gil) {
  define(module, name, [function, names = std::move(names), gil](const nb::args& given) {
    return callWith(function, given, names, gil, std::index_sequence_for<Parameters...>());
  });
}

}  // namespace kerare::python
