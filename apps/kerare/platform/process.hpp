#pragma once

#include <string>
#include <vector>

namespace kerare::cli {

/// Makes the system treat the process as the program expects, and returns its arguments as UTF-8.
std::vector<std::string> prepareProcess(int count, char** arguments);

/// Whether a person is watching standard error, on a terminal that can redraw a line.
bool errorsGoToATerminal();

}  // namespace kerare::cli
