#include "platform/mapped_file.hpp"

#include "core/error.hpp"
#include "platform/windows/handles.hpp"

namespace kerare {

MappedFile::MappedFile(const std::filesystem::path& path) : file_(openFile(path, GENERIC_READ, OPEN_EXISTING)) {
  if (file_.number() < 0) failInput("cannot read: {}", std::generic_category().message(lastErrorNumber()));
  LARGE_INTEGER size{};
  if (::GetFileType(handleOf(file_)) != FILE_TYPE_DISK || ::GetFileSizeEx(handleOf(file_), &size) == 0)
    failInput("cannot read: not a regular file");
  size_ = static_cast<std::size_t>(size.QuadPart);
  if (size_ == 0) return;
  // The view keeps its mapping alive.
  const std::unique_ptr<void, decltype(&CloseHandle)> mapping(
      ::CreateFileMappingW(handleOf(file_), nullptr, PAGE_READONLY, 0, 0, nullptr), CloseHandle);
  if (mapping) start_ = static_cast<std::uint8_t*>(::MapViewOfFile(mapping.get(), FILE_MAP_READ, 0, 0, 0));
  if (start_ == nullptr) failInput("cannot map: {}", lastError().message());
}

MappedFile::~MappedFile() {
  if (start_ != nullptr) ::UnmapViewOfFile(start_);
}

// Windows lets nobody shorten a file that is mapped.
void MappedFile::visit(std::size_t offset, std::size_t count, const std::function<void(ByteSpan)>& look) const {
  if (offset > size_ || count > size_ - offset) failInput("the file ends too soon");
  look({start_ + offset, count});
  // For pages that are not locked, this takes them out of the working set.
  ::VirtualUnlock(start_ + offset, count);
}

}  // namespace kerare
