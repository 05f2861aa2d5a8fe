#include "platform/mapped_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "core/error.hpp"
#include "platform/pages.hpp"

namespace kerare {

MappedFile::MappedFile(const std::filesystem::path& path)
    : file_(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
  struct stat status{};
  if (file_.number() < 0 || ::fstat(file_.number(), &status) != 0)
    failInput("cannot read: {}", std::generic_category().message(errno));
  if (!S_ISREG(status.st_mode)) failInput("cannot read: not a regular file");
  size_ = static_cast<std::size_t>(status.st_size);
  if (size_ == 0) return;
  void* start = ::mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, file_.number(), 0);
  if (start == MAP_FAILED) failInput("cannot map: {}", std::generic_category().message(errno));
  start_ = static_cast<std::uint8_t*>(start);
}

MappedFile::~MappedFile() {
  if (start_ != nullptr) ::munmap(start_, size_);
}

void MappedFile::visit(std::size_t offset, std::size_t count, const std::function<void(ByteSpan)>& look) const {
  if (offset > size_ || count > size_ - offset) failInput("the file ends too soon");
  // To touch what is no longer there would raise a signal.
  if (struct stat status{}; ::fstat(file_.number(), &status) != 0 || static_cast<std::size_t>(status.st_size) < size_)
    failInput("the file has shrunk since it was opened");
  look({start_ + offset, count});
  // The system maps the neighbours of a page along with it.
  const std::size_t first = offset / hugePageBytes * hugePageBytes;
  const std::size_t end = std::min(size_, (offset + count) / hugePageBytes * hugePageBytes + hugePageBytes);
  ::madvise(start_ + first, end - first, MADV_DONTNEED);
}

}  // namespace kerare
