#pragma once

#include <sys/types.h>

#include <string>

#include "core/descriptor.hpp"

namespace kerare {

/// Another program, started with no shell between. It is killed if it still runs when this goes.
class Child {
 public:
  struct Ending {
    int status = 0;
    int signal = 0;
    std::vector<std::string> messages;  ///< the first lines of its standard error

    [[nodiscard]] bool succeeded() const { return status == 0 && signal == 0; }
    [[nodiscard]] std::string describe() const;
  };

  Child() = default;
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// The first word is a path, or a name on the PATH. Returns 0 or an `errno`.
  int start(std::vector<std::string> words, int output, int input = -1);
  [[nodiscard]] bool running() const { return id_ != 0; }
  Ending wait();

 private:
  pid_t id_ = 0;
  Descriptor log_;
};

}  // namespace kerare
