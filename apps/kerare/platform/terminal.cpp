#include "platform/terminal.hpp"

#include <unistd.h>

namespace kerare::cli {

bool errorsGoToATerminal() { return ::isatty(STDERR_FILENO) != 0; }

}  // namespace kerare::cli
