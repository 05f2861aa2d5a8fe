#pragma once

#include <future>
#include <memory>

#include "kerare/renderer.hpp"

namespace kerare {

/// A `Renderer` on a thread of its own, so that the application fills frame N+2 while N+1 is recorded and N is drawn.
///
/// Each call takes a snapshot of its arguments, which may be changed as soon as it returns. Pictures are drawn in the
/// order of the calls, and a call waits while another is still queued behind the one being recorded. An `Error` comes
/// out of the future's `get`, and later pictures are still tried. Any thread may call.
class KERARE_API RenderThread {
 public:
  /// Returns at once. If the device cannot be opened, every picture fails with that error.
  explicit RenderThread(const RendererOptions& options = {});
  RenderThread(RenderThread&& other) noexcept;
  RenderThread& operator=(RenderThread&& other) noexcept;
  /// Finishes the pictures that were asked for.
  ~RenderThread();

  /// As `Renderer::still`, from a snapshot of the scene.
  std::future<Rendered> still(const Scene& scene, const Shot& shot, const Settings& settings = {});
  /// As `Renderer::frame`, from a snapshot of the scene.
  std::future<Rendered> frame(const Scene& scene, const Shot& shot, const Settings& settings = {});

 private:
  std::unique_ptr<class RenderQueue> queue_;
};

}  // namespace kerare
