#pragma once

#include <memory>

#include "kerare/export.hpp"
#include "kerare/frame_report.hpp"
#include "kerare/picture.hpp"

namespace kerare {

/// A finished picture, and what drawing it took.
struct Rendered {
  Picture picture;
  FrameReport report;
};

/// A picture that the device may still be drawing. Copies stand for the same one, and it need not be collected.
/// `isReady` and `get` count as uses of its `Renderer`, and are an `Error` once that is gone.
class KERARE_API PendingPicture {
 public:
  /// False for one that no renderer has started.
  explicit operator bool() const { return flight_ != nullptr; }
  bool operator==(const PendingPicture&) const = default;

  /// Whether the device has finished it, so that asking for it will not wait.
  [[nodiscard]] bool isReady() const;
  /// Waits for it. If a list was too short for it, or a still's exposure was guessed badly, it is drawn again first.
  [[nodiscard]] Rendered get() const;

 private:
  friend struct Internals;
  std::shared_ptr<struct Flight> flight_;
};

}  // namespace kerare
