#include "platform/child.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <thread>
#include <utility>

#include "core/watched_work.hpp"

#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#endif

namespace kerare {

std::string Child::Ending::describe() const {
  if (outOfTime) return "it did not finish";
  return signal != 0 ? fmt::format("it was ended by signal {} ({})", signal, ::strsignal(signal))
                     : fmt::format("it stopped with status {}", status);
}

struct Child::Process {
  Process() = default;
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process() {
    if (id == 0) return;
    ::kill(id, SIGKILL);
    while (::waitpid(id, nullptr, 0) < 0 && errno == EINTR) {
    }
  }

  pid_t id = 0;
};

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
  pid_t id = 0;
  const int code = ::posix_spawnp(&id, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (code == 0) (process_ = std::make_shared<Process>())->id = id;
  return {code, std::generic_category()};
}

Child::Ending Child::wait(std::optional<std::chrono::seconds> patience) {
  const auto began = std::chrono::steady_clock::now();
  const pid_t id = process_->id;
  int status = 0;
  bool killed = false;
  while (true) {
    const pid_t ended = ::waitpid(id, &status, patience ? WNOHANG : 0);
    if (ended > 0 || (ended < 0 && errno != EINTR)) break;
    if (patience && std::chrono::steady_clock::now() - began > *patience) killed = ::kill(id, SIGKILL) == 0;
    WatchedWork::stopIfCancelled();
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  std::exchange(process_, nullptr)->id = 0;
  Ending ending{WIFEXITED(status) ? WEXITSTATUS(status) : 0, WIFSIGNALED(status) ? WTERMSIG(status) : 0};
  ending.outOfTime = ending.signal == SIGXCPU || (killed && ending.signal == SIGKILL);
  ending.messages = log_->firstLines();
  return ending;
}

std::filesystem::path beginAsChild(const char* argument) { return argument; }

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
