#include "platform/descriptor.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "platform/file_steps.hpp"

namespace kerare {
namespace {

[[noreturn]] void failToConnect() { kerare::failToConnect({errno, std::generic_category()}); }

int openNamelessFile() {
#ifdef __linux__
  return ::memfd_create("kerare", MFD_CLOEXEC);
#else
  const std::filesystem::path name = hiddenNameBeside(std::filesystem::temp_directory_path() / "");
  const int file = ::open(name.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0600);
  if (file >= 0) ::unlink(name.c_str());
  return file;
#endif
}

}  // namespace

bool Descriptor::reset(int number) {
  const int old = std::exchange(number_, number);
  return old < 0 || ::close(old) == 0;
}

MemoryFile::MemoryFile() : file_(openNamelessFile()) {
  if (file_.number() < 0) failToConnect();
}

Bytes MemoryFile::read(std::size_t limit) const {
  const off_t size = ::lseek(file_.number(), 0, SEEK_END);
  if (size < 0) failToConnect();
  Bytes bytes(std::min(static_cast<std::size_t>(size), limit));
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count = ::pread(file_.number(), &bytes[done], bytes.size() - done, static_cast<off_t>(done));
    if (count < 0 && errno != EINTR) failToConnect();
    if (count == 0) bytes.resize(done);
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  return bytes;
}

Channel::Channel() {
  std::array<int, 2> ends{};
#ifdef __linux__
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) failToConnect();
#else
  if (::socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) failToConnect();
  for (const int end : ends) ::fcntl(end, F_SETFD, FD_CLOEXEC);
#endif
  near_.reset(ends[0]);
  far_.reset(ends[1]);
}

bool Channel::receive(std::span<std::uint8_t> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::recv(near_.number(), bytes.data(), bytes.size(), MSG_WAITALL);
    if (count == 0 || (count < 0 && errno != EINTR)) return false;
    if (count > 0) bytes = bytes.subspan(static_cast<std::size_t>(count));
  }
  return true;
}

bool Channel::send(ByteSpan bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = ::send(near_.number(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    if (sent > 0) bytes = bytes.subspan(static_cast<std::size_t>(sent));
  }
  return true;
}

}  // namespace kerare
