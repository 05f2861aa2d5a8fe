#include "platform/child.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <thread>

#include "core/text.hpp"

namespace kerare {

std::string Child::Ending::describe() const {
  if (outOfTime) return "it did not finish";
  return signal != 0 ? fmt::format("it was ended by signal {} ({})", signal, ::strsignal(signal))
                     : fmt::format("it stopped with status {}", status);
}

Child::~Child() {
  if (!running()) return;
  ::kill(id_, SIGKILL);
  while (::waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

std::error_code Child::start(std::vector<std::string> words, const Setup& setup) {
  log_.emplace();
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  const auto connect = [&](int stream, const Descriptor* file) {
    file != nullptr ? posix_spawn_file_actions_adddup2(&actions, file->number(), stream)
                    : posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
  };
  connect(STDOUT_FILENO, setup.output);
  connect(STDERR_FILENO, &log_->descriptor());
  connect(STDIN_FILENO, setup.input);
  const int code = ::posix_spawnp(&id_, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (code != 0) id_ = 0;
  return {code, std::generic_category()};
}

Child::Ending Child::wait(std::optional<std::chrono::seconds> patience) {
  const auto began = std::chrono::steady_clock::now();
  int status = 0;
  bool killed = false;
  while (true) {
    const pid_t ended = ::waitpid(id_, &status, patience ? WNOHANG : 0);
    if (ended > 0 || (ended < 0 && errno != EINTR)) break;
    if (patience && std::chrono::steady_clock::now() - began > *patience) killed = ::kill(id_, SIGKILL) == 0;
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  id_ = 0;
  Ending ending{WIFEXITED(status) ? WEXITSTATUS(status) : 0, WIFSIGNALED(status) ? WTERMSIG(status) : 0};
  ending.outOfTime = ending.signal == SIGXCPU || (killed && ending.signal == SIGKILL);
  const Bytes log = log_->read(std::size_t{1} << 16U);
  for (const std::string_view line : split(asText(log), '\n')) {
    if (!trim(line).empty()) ending.messages.emplace_back(trim(line));
  }
  return ending;
}

void limitThisProcess(std::chrono::seconds time, std::size_t bytes) {
  const auto seconds = static_cast<rlim_t>(time.count());
  const rlimit processor{seconds, seconds + 5};
  const rlimit memory{bytes, bytes};
  const rlimit noCore{0, 0};
  ::setrlimit(RLIMIT_CPU, &processor);
  ::setrlimit(RLIMIT_AS, &memory);
  ::setrlimit(RLIMIT_CORE, &noCore);
}

}  // namespace kerare
