#pragma once

#include <sys/types.h>

#include "support/files.hpp"

namespace kerare::test {

using Words = std::vector<std::string>;

Words operator+(Words first, const Words& second);

struct Outcome {
  int status = 0;  ///< 128 and the signal, if one ended it
  std::string out, err;
};

/// Runs programs in a folder of the test's own, with no shell.
class ProgramTest : public testing::Test {
 protected:
  pid_t start(const Words& command) const;
  [[nodiscard]] Outcome await(pid_t child) const;
  [[nodiscard]] Outcome run(const Words& command) const { return await(start(command)); }

  static Words kerare(const Words& arguments) { return Words{buildFolder() / "kerare"} + arguments; }
  /// `kerare render`, small and with the draft preset unless the arguments say otherwise.
  static Words render(const Words& arguments) {
    return kerare({"render", "--size", "32x24", "--preset", "draft", "--quiet"}) + arguments;
  }

  /// Returns its standard output.
  std::string succeed(const Words& command) const;
  /// Expects this status, and one line on standard error that holds this text.
  void expectFailure(const Words& command, int status, const std::string& text) const;

  /// Copies in a triangle of 1 m whose clip `slide` carries it 4 m along X in 2 s.
  void addTriangle(const std::string& name = "t.gltf") const;
  [[nodiscard]] std::string contentOf(const std::string& name) const;
  [[nodiscard]] Words filesIn(const std::string& name = "") const;
  [[nodiscard]] double psnrOf(const std::string& a, const std::string& b) const;

  Scratch folder;

 private:
  Scratch logs_;
};

}  // namespace kerare::test
