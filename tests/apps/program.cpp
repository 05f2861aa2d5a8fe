#include "apps/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>

#include "kerare/material.hpp"
#include "platform/files.hpp"

namespace kerare::test {

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

pid_t ProgramTest::start(const Words& command) const {
  Words words = command;
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.path().c_str());
  posix_spawn_file_actions_addopen(&actions, 1, (logs_ / "out").c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
  posix_spawn_file_actions_addopen(&actions, 2, (logs_ / "err").c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
  pid_t child = 0;
  const int code = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (code != 0) throw std::runtime_error("cannot start " + command[0]);
  return child;
}

Outcome ProgramTest::await(pid_t child) const {
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contentOf(logs_ / "out"),
          contentOf(logs_ / "err")};
}

std::string ProgramTest::succeed(const Words& command) const {
  const Outcome outcome = run(command);
  EXPECT_EQ(outcome.status, 0) << testing::PrintToString(command);
  EXPECT_EQ(outcome.err, "") << testing::PrintToString(command);
  return outcome.out;
}

void ProgramTest::expectFailure(const Words& command, int status, const std::string& text) const {
  const Outcome outcome = run(command);
  SCOPED_TRACE(testing::PrintToString(command) + " said " + outcome.err);
  EXPECT_EQ(outcome.status, status);
  EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1);
  EXPECT_NE(outcome.err.find(text), std::string::npos) << text;
}

void ProgramTest::addTriangle(const std::string& name) const {
  folder.write(name, contentOf(sourceFolder() / "tests/api/version-1/parts/triangle.gltf"));
}

std::string ProgramTest::contentOf(const std::string& name) const {
  return std::string(asText(readFile(folder / name)));
}

Words ProgramTest::filesIn(const std::string& name) const {
  Words names;
  for (const auto& entry : std::filesystem::directory_iterator(folder / name)) names.push_back(entry.path().filename());
  std::ranges::sort(names);
  return names;
}

double ProgramTest::psnrOf(const std::string& a, const std::string& b) const {
  const auto first = loadBitmap(folder / a);
  const auto second = loadBitmap(folder / b);
  double sum = 0;
  for (std::size_t i = 0; i < first->rgba.size(); ++i) sum += std::pow(first->rgba[i] - second->rgba.at(i), 2);
  return 10 * std::log10(255.0 * 255 * 3 * first->width * first->height / sum);
}

}  // namespace kerare::test
