#include "platform/process.hpp"

#include <unistd.h>

#include <csignal>
#include <string_view>

namespace kerare::cli {
namespace {

/// lavapipe keeps its memory in a file, and does not notice if that could not grow until it touches the missing pages.
void reportDriverFile(int /*signal*/) {
  constexpr std::string_view line =
      "kerare: File too large: the Vulkan driver keeps its memory in a file, which is over the size limit of ulimit "
      "-f\n";
  [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, line.data(), line.size());
  ::_exit(1);
}

}  // namespace

std::vector<std::string> prepareProcess(int count, char** arguments) {
  // Going beyond `ulimit -f` then gives an error, where it would have ended the process without a word. A handler,
  // unlike SIG_IGN, is not passed on to ffmpeg, which would go on after a failed write.
  std::signal(SIGXFSZ, [](int) { std::signal(SIGBUS, reportDriverFile); });
  return {arguments, arguments + count};
}

bool errorsGoToATerminal() { return ::isatty(STDERR_FILENO) != 0; }

}  // namespace kerare::cli
