#include "core/error.hpp"

#include <cstdio>
#include <mutex>

namespace kerare {
namespace {

// Names come from users' files, and must not break the line or drive the terminal.
std::string oneLine(const std::string& text) {
  std::string line;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    line += byte < 0x20 || byte == 0x7f ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return line;
}

struct Warnings {
  std::mutex mutex;
  WarningHandler handler = [](const std::string& line) { fmt::print(stderr, "kerare: warning: {}\n", line); };
};

Warnings& warnings() {
  static Warnings instance;
  return instance;
}

}  // namespace

Error::Error(Kind kind, const std::string& message) : std::runtime_error(oneLine(message)), kind_(kind) {}

WarningHandler setWarningHandler(WarningHandler handler) {
  const std::lock_guard lock(warnings().mutex);
  return std::exchange(warnings().handler, std::move(handler));
}

void emitWarning(const std::string& message) {
  const std::lock_guard lock(warnings().mutex);
  if (warnings().handler) warnings().handler(oneLine(message));
}

}  // namespace kerare
