#pragma once

#include <functional>
#include <stdexcept>
#include <string>

#include "kerare/export.hpp"

namespace kerare {

/// What every Kerare function throws. `what()` is one line: the file, the place in it and the cause.
class KERARE_API Error : public std::runtime_error {
 public:
  /// Whose fault it is.
  enum class Kind {
    Input,   ///< A file is missing, damaged or beyond a limit.
    Usage,   ///< An argument or a setting is wrong.
    Device,  ///< There is no usable device, or it was lost or ran out of memory.
    Output,  ///< A file could not be written.
  };

  Error(Kind kind, const std::string& message);
  [[nodiscard]] Kind kind() const noexcept { return kind_; }

 private:
  Kind kind_;
};

/// Receives each warning as one line, from any thread but never from two at once.
using WarningHandler = std::function<void(const std::string&)>;

/// Replaces the process's warning handler and returns the old one. The first one prints to standard error.
KERARE_API WarningHandler setWarningHandler(WarningHandler handler);

}  // namespace kerare
