// Through inotify, which costs nothing while no file is saved.

#include "platform/watcher.hpp"

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <map>
#include <mutex>
#include <thread>
#include <utility>

#include "progress.hpp"

namespace kerare::cli {

struct Watcher::Listener {
  void listen(const std::function<void()>& onSave);

  int events = ::inotify_init1(IN_CLOEXEC), stop = ::eventfd(0, EFD_CLOEXEC);
  std::mutex mutex;
  std::map<int, std::filesystem::path> folders;
  std::set<std::filesystem::path> saved;
  std::thread thread;
};

Watcher::Watcher(std::function<void()> onSave) : listener_(std::make_unique<Listener>()) {
  if (listener_->events >= 0 && listener_->stop >= 0)
    listener_->thread = std::thread(&Listener::listen, listener_.get(), std::move(onSave));
}

Watcher::~Watcher() {
  ::eventfd_write(listener_->stop, 1);
  if (listener_->thread.joinable()) listener_->thread.join();
  ::close(listener_->events);
  ::close(listener_->stop);
}

void Watcher::watch(const std::filesystem::path& folder) {
  const std::lock_guard lock(listener_->mutex);
  const int number = ::inotify_add_watch(listener_->events, folder.c_str(), IN_CLOSE_WRITE | IN_MOVED_TO);
  if (number < 0)
    printMessage("warning: " + folder.string() + ": cannot watch it for changes: " + std::strerror(errno));
  listener_->folders[number] = folder;
}

std::set<std::filesystem::path> Watcher::takeSaved() {
  const std::lock_guard lock(listener_->mutex);
  return std::exchange(listener_->saved, {});
}

void Watcher::Listener::listen(const std::function<void()>& onSave) {
  std::array<pollfd, 2> sources{{{events, POLLIN, 0}, {stop, POLLIN, 0}}};
  std::array<char, 16384> bytes{};
  while ((::poll(sources.data(), sources.size(), -1) >= 0 || errno == EINTR) && sources[1].revents == 0) {
    const ssize_t size = sources[0].revents != 0 ? ::read(events, bytes.data(), bytes.size()) : 0;
    inotify_event event{};
    for (const char* at = bytes.data(); at - bytes.data() < size; at += sizeof event + event.len) {
      std::memcpy(&event, at, sizeof event);
      const std::lock_guard lock(mutex);
      if (event.len > 0) saved.insert(folders[event.wd] / (at + sizeof event));
    }
    onSave();
  }
}

}  // namespace kerare::cli
