#pragma once

#include <chrono>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <system_error>

#include "platform/descriptor.hpp"

namespace kerare {

/// Another program, started with no shell between. It is killed if it still runs when this goes.
class Child {
 public:
  /// A stream that is left out leads nowhere.
  struct Setup {
    const Descriptor* input = nullptr;
    const Descriptor* output = nullptr;
  };

  struct Ending {
    int status = 0;
    int signal = 0;
    bool outOfTime = false;
    std::vector<std::string> messages;  ///< the first lines of its standard error

    [[nodiscard]] bool succeeded() const { return status == 0 && signal == 0; }
    [[nodiscard]] std::string describe() const;
  };

  /// The first word is a path, or a name on the PATH. All are UTF-8, and none may be empty.
  [[nodiscard]] std::error_code start(std::vector<std::string> words, const Setup& setup);
  [[nodiscard]] bool running() const { return process_ != nullptr; }
  /// With `patience`, it is killed after that long, and the wait ends early if the thread's work is cancelled.
  Ending wait(std::optional<std::chrono::seconds> patience = {});

 private:
  struct Process;

  std::optional<MemoryFile> log_;
  std::shared_ptr<Process> process_;
};

/// For a child to call, with its first argument: returns that in full, and lets any bytes go through standard output.
std::filesystem::path beginAsChild(const char* argument);

/// For a child to call: it is ended if it takes more processor time than this, and gets no more memory.
void limitThisProcess(std::chrono::seconds time, std::size_t bytes);

}  // namespace kerare
