#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "kerare/error.hpp"

namespace kerare::test {

std::filesystem::path sourceFolder();
std::filesystem::path buildFolder();

/// Third-party test files: KERARE_ASSETS, or else shared/assets beside the checkout.
std::filesystem::path asset(const std::string& name = "");

#define SKIP_WITHOUT_ASSETS() \
  if (!std::filesystem::exists(kerare::test::asset())) GTEST_SKIP() << "no test assets at " << kerare::test::asset()

/// A new folder, removed with all in it when this goes.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::string& name) const { return path_ / name; }
  /// Returns the file's path.
  std::filesystem::path write(const std::string& name, std::string_view content) const;

 private:
  std::filesystem::path path_;
};

/// Sets an environment variable for as long as it lives.
class ScopedVariable {
 public:
  ScopedVariable(const char* name, const std::string& value) : name_(name) {
    if (const char* old = std::getenv(name)) old_ = old;
    setenv(name, value.c_str(), 1);
  }
  ScopedVariable(const ScopedVariable&) = delete;
  ScopedVariable& operator=(const ScopedVariable&) = delete;
  ~ScopedVariable() { old_ ? setenv(name_, old_->c_str(), 1) : unsetenv(name_); }

 private:
  const char* name_;
  std::optional<std::string> old_;
};

/// The message of the `Error` that `work` throws, or "no error".
std::string errorOf(const std::function<void()>& work);

/// Collects warnings for as long as it lives.
class Warnings {
 public:
  Warnings();
  Warnings(const Warnings&) = delete;
  Warnings& operator=(const Warnings&) = delete;
  ~Warnings();

  std::vector<std::string> lines;

 private:
  WarningHandler previous_;
};

}  // namespace kerare::test
