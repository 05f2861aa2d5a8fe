#pragma once

namespace kerare::cli {

/// Whether a person is watching standard error.
bool errorsGoToATerminal();

}  // namespace kerare::cli
