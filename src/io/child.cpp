#include "io/child.hpp"

#include <fmt/core.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <utility>

#include "core/text.hpp"

namespace kerare {

std::string Child::Ending::describe() const {
  return signal != 0 ? fmt::format("it was ended by signal {} ({})", signal, ::strsignal(signal))
                     : fmt::format("it stopped with status {}", status);
}

Child::~Child() {
  if (!running()) return;
  ::kill(id_, SIGKILL);
  while (::waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

int Child::start(std::vector<std::string> words, int output, int input) {
  log_.reset(::memfd_create("messages", MFD_CLOEXEC));
  if (log_.number() < 0) return errno;
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, log_.number(), STDERR_FILENO);
  if (input >= 0) posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  const int code = ::posix_spawnp(&id_, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (code != 0) id_ = 0;
  return code;
}

Child::Ending Child::wait() {
  int status = 0;
  while (::waitpid(id_, &status, 0) < 0 && errno == EINTR) {
  }
  id_ = 0;
  Ending ending{WIFEXITED(status) ? WEXITSTATUS(status) : 0, WIFSIGNALED(status) ? WTERMSIG(status) : 0};
  std::string text(1U << 16U, 0);
  text.resize(static_cast<std::size_t>(std::max<ssize_t>(::pread(log_.number(), text.data(), text.size(), 0), 0)));
  for (const std::string_view line : split(text, '\n')) {
    if (!trim(line).empty()) ending.messages.emplace_back(trim(line));
  }
  return ending;
}

}  // namespace kerare
