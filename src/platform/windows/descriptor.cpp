#include "platform/descriptor.hpp"

#include <utility>

#include "platform/file_steps.hpp"
#include "platform/windows/handles.hpp"

namespace kerare {

bool Descriptor::reset(int number) {
  const int old = std::exchange(number_, number);
  return old < 0 || ::_close(old) == 0;
}

MemoryFile::MemoryFile() {
  std::error_code ignored;
  file_.reset(openFile(hiddenNameBeside(std::filesystem::temp_directory_path(ignored) / ""),
                       GENERIC_READ | GENERIC_WRITE, CREATE_NEW, FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE));
  if (file_.number() < 0) failToConnect(lastError());
}

Bytes MemoryFile::read(std::size_t limit) const {
  LARGE_INTEGER size{};
  if (::GetFileSizeEx(handleOf(file_), &size) == 0) failToConnect(lastError());
  Bytes bytes(std::min(static_cast<std::size_t>(size.QuadPart), limit));
  const std::optional<std::size_t> count = readAt(file_, 0, bytes);
  if (!count) failToConnect(lastError());
  bytes.resize(*count);
  return bytes;
}

// Only a named pipe goes both ways. It takes one client, which is ourselves.
Channel::Channel() {
  constexpr DWORD buffer = 1U << 20U;
  const std::wstring name = LR"(\\.\pipe\)" + hiddenNameBeside({}).native();
  near_.reset(numberOf(::CreateNamedPipeW(name.c_str(), PIPE_ACCESS_DUPLEX | FILE_FLAG_FIRST_PIPE_INSTANCE,
                                          PIPE_TYPE_BYTE | PIPE_REJECT_REMOTE_CLIENTS, 1, buffer, buffer, 0, nullptr)));
  if (near_.number() >= 0) far_.reset(openFile(name, GENERIC_READ | GENERIC_WRITE, OPEN_EXISTING));
  if (far_.number() < 0) failToConnect(lastError());
}

bool Channel::receive(std::span<std::uint8_t> bytes) {
  for (DWORD count = 0; !bytes.empty(); bytes = bytes.subspan(count)) {
    if (::ReadFile(handleOf(near_), bytes.data(), portionOf(bytes.size()), &count, nullptr) == 0) return false;
  }
  return true;
}

bool Channel::send(ByteSpan bytes) { return writeAll(near_, bytes); }

}  // namespace kerare
