// What the bindings ask of Python and of the package's own Python code.
#pragma once

#include <nanobind/ndarray.h>

#include <functional>
#include <string>

#include "handle.hpp"

namespace kerare::python {

/// Where a value lies within an argument, for errors.
struct Place {
  const char* name;  ///< null for an item of a list
  const Place* outer = nullptr;
  std::size_t index = 0;

  [[nodiscard]] std::string spelt() const;
  [[noreturn]] void refuse(nb::handle value, const std::string& expected) const;
};

/// A class of the package. It is never freed.
nb::handle publicClass(const char* name);

/// The value as an instance of that class, if it is one or can stand for one.
nb::object coerced(nb::handle type, nb::handle value, const Place& place);

/// A contiguous numpy array of this type.
nb::object arrayOf(nb::handle value, nb::dlpack::dtype type, const Place& place);

/// Bytes that are not UTF-8 survive the way there and back.
nb::object textToPython(std::string_view text);
std::string textFromPython(nb::handle value, const Place& place);

/// Raises what a signal has asked for, such as KeyboardInterrupt, or SystemExit in a thread that must end. It is called
/// without the GIL, and takes that only now and then.
void checkSignals();

/// A callback, or None. Either way, the work that reports to it can be interrupted.
struct Progress {
  nb::handle callback;

  [[nodiscard]] std::function<bool(double)> asGoOn() const;
};

/// Makes Python's exceptions of the library's errors, and gathers its warnings.
void takeOverErrorsAndWarnings();
void issueWarnings();

}  // namespace kerare::python
