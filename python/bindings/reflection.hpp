// What the generator has found in the public headers.
#pragma once

#include <array>

namespace kerare::python {

/// The names of an enum's values, in order.
template <typename Enum>
inline constexpr std::array<const char*, 0> choicesOf{};

/// Null unless Python holds the type by a handle.
template <typename Type>
inline constexpr const char* handleName = nullptr;

/// A struct that is a dataclass in Python.
template <typename Struct>
struct Record;

}  // namespace kerare::python

#include "api_tables.inc"
