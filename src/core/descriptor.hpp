#pragma once

#include "core/files.hpp"

namespace kerare {

/// An open file, closed when this goes.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { reset(); }

  [[nodiscard]] int number() const { return number_; }
  /// Closes the file that it held. False if that failed.
  bool reset(int number = -1);

 private:
  int number_;
};

/// A file that takes its name only on `commit`. Until then it has none, so even a killed process leaves nothing
/// behind; on a file system that cannot do that, it has a hidden one.
class PendingFile {
 public:
  explicit PendingFile(std::filesystem::path path);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  [[nodiscard]] int descriptor() const { return file_.number(); }
  void write(ByteSpan bytes);
  void commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path target_;  // with links followed; empty for a device or a pipe, which is written directly
  std::filesystem::path hidden_;
  Descriptor file_;
};

}  // namespace kerare
