// For systems without inotify: it looks at the files' times four times a second.

#include "platform/watcher.hpp"

#include <future>
#include <map>
#include <mutex>
#include <thread>
#include <utility>

namespace kerare::cli {
namespace {

using FileTimes = std::map<std::filesystem::path, std::filesystem::file_time_type>;

FileTimes fileTimesIn(const std::filesystem::path& folder) {
  FileTimes times;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    if (entry->is_regular_file(error)) times[entry->path()] = entry->last_write_time(error);
  }
  return times;
}

}  // namespace

struct Watcher::Listener {
  /// Whether anything has been saved since the last look.
  bool look() {
    const std::lock_guard lock(mutex);
    bool any = false;
    for (auto& [folder, known] : folders) {
      FileTimes now = fileTimesIn(folder);
      for (const auto& [file, time] : now) {
        if (known.contains(file) && known.at(file) == time) continue;
        saved.insert(file);
        any = true;
      }
      known = std::move(now);
    }
    return any;
  }

  std::mutex mutex;
  std::map<std::filesystem::path, FileTimes> folders;
  std::set<std::filesystem::path> saved;
  std::promise<void> stop;
  std::thread thread;
};

Watcher::Watcher(std::function<void()> onSave) : listener_(std::make_unique<Listener>()) {
  listener_->thread = std::thread([this, tell = std::move(onSave), stopped = listener_->stop.get_future()] {
    while (stopped.wait_for(std::chrono::milliseconds(250)) == std::future_status::timeout) {
      if (listener_->look()) tell();
    }
  });
}

Watcher::~Watcher() {
  listener_->stop.set_value();
  listener_->thread.join();
}

void Watcher::watch(const std::filesystem::path& folder) {
  const std::lock_guard lock(listener_->mutex);
  if (!listener_->folders.contains(folder)) listener_->folders[folder] = fileTimesIn(folder);
}

std::set<std::filesystem::path> Watcher::takeSaved() {
  const std::lock_guard lock(listener_->mutex);
  return std::exchange(listener_->saved, {});
}

}  // namespace kerare::cli
