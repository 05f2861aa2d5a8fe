#pragma once

#include <chrono>
#include <filesystem>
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

  Child() = default;
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// The first word is a path, or a name on the PATH.
  [[nodiscard]] std::error_code start(std::vector<std::string> words, const Setup& setup);
  [[nodiscard]] bool running() const { return id_ != 0; }
  /// With `patience`, it is killed after that long.
  Ending wait(std::optional<std::chrono::seconds> patience = {});

 private:
  int id_ = 0;
  std::optional<MemoryFile> log_;
};

/// For a child to call: it is ended if it takes more processor time than this, and gets no more memory.
void limitThisProcess(std::chrono::seconds time, std::size_t bytes);

}  // namespace kerare
