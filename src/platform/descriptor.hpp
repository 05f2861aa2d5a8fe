#pragma once

#include <string>
#include <vector>

#include "core/bytes.hpp"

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

/// A file with no name, for another program to write into.
class MemoryFile {
 public:
  MemoryFile();

  [[nodiscard]] const Descriptor& descriptor() const { return file_; }
  /// From its start, up to `limit` bytes.
  [[nodiscard]] Bytes read(std::size_t limit) const;
  /// Those that are not blank, of its first 64 KiB.
  [[nodiscard]] std::vector<std::string> firstLines() const;

 private:
  Descriptor file_;
};

/// A stream to or from another program. Unlike a pipe, it raises no signal in the application if that program has died.
class Channel {
 public:
  Channel();

  /// To be closed once the other program has it.
  Descriptor& farEnd() { return far_; }
  /// False if nobody reads any more.
  bool send(ByteSpan bytes);
  /// Fills `bytes`. False if the stream ends first.
  bool receive(std::span<std::uint8_t> bytes);
  void close() { near_.reset(); }

 private:
  Descriptor near_, far_;
};

}  // namespace kerare
