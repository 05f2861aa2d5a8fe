#include "platform/watcher.hpp"

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <utility>

#include "progress.hpp"

namespace kerare::cli {

Watcher::Watcher(std::function<void()> onSave)
    : onSave_(std::move(onSave)), events_(::inotify_init1(IN_CLOEXEC)), stop_(::eventfd(0, EFD_CLOEXEC)) {
  if (events_ >= 0 && stop_ >= 0) thread_ = std::thread([this] { listen(); });
}

Watcher::~Watcher() {
  ::eventfd_write(stop_, 1);
  if (thread_.joinable()) thread_.join();
  ::close(events_);
  ::close(stop_);
}

void Watcher::watch(const std::filesystem::path& folder) {
  const std::lock_guard lock(mutex_);
  const int number = ::inotify_add_watch(events_, folder.c_str(), IN_CLOSE_WRITE | IN_MOVED_TO);
  if (number < 0)
    printMessage("warning: " + folder.string() + ": cannot watch it for changes: " + std::strerror(errno));
  folders_[number] = folder;
}

std::set<std::filesystem::path> Watcher::takeSaved() {
  const std::lock_guard lock(mutex_);
  return std::exchange(saved_, {});
}

void Watcher::listen() {
  std::array<pollfd, 2> sources{{{events_, POLLIN, 0}, {stop_, POLLIN, 0}}};
  std::array<char, 16384> bytes{};
  while ((::poll(sources.data(), sources.size(), -1) >= 0 || errno == EINTR) && sources[1].revents == 0) {
    const ssize_t size = sources[0].revents != 0 ? ::read(events_, bytes.data(), bytes.size()) : 0;
    inotify_event event{};
    for (const char* at = bytes.data(); at - bytes.data() < size; at += sizeof event + event.len) {
      std::memcpy(&event, at, sizeof event);
      const std::lock_guard lock(mutex_);
      if (event.len > 0) saved_.insert(folders_[event.wd] / (at + sizeof event));
    }
    onSave_();
  }
}

}  // namespace kerare::cli
