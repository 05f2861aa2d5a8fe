#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <set>

namespace kerare::cli {

/// Tells of files that are saved. It watches folders, because editors often save by renaming a new file over the old.
class Watcher {
 public:
  /// `onSave` is called on the watcher's own thread.
  explicit Watcher(std::function<void()> onSave);
  Watcher(const Watcher&) = delete;
  Watcher& operator=(const Watcher&) = delete;
  ~Watcher();

  /// It is a warning if the system will not watch it.
  void watch(const std::filesystem::path& folder);
  /// Since the last call, each as its folder was named to `watch`.
  std::set<std::filesystem::path> takeSaved();

 private:
  struct Listener;

  std::unique_ptr<Listener> listener_;
};

}  // namespace kerare::cli
