#include "kerare/render_thread.hpp"

#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

namespace kerare {

class RenderQueue {
 public:
  struct Request {
    decltype(&Renderer::frame) draw;
    Scene scene;
    Shot shot;
    Settings settings;
    std::promise<Rendered> result{};
  };

  explicit RenderQueue(const RendererOptions& options) : thread_([this, options] { serve(options); }) {}
  RenderQueue(const RenderQueue&) = delete;
  RenderQueue& operator=(const RenderQueue&) = delete;
  ~RenderQueue() {
    {
      const std::lock_guard lock(mutex_);
      closing_ = true;
    }
    changed_.notify_all();
    thread_.join();
  }

  std::future<Rendered> push(Request request) {
    auto queued = std::make_unique<Request>(std::move(request));
    std::future<Rendered> result = queued->result.get_future();
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return !waiting_; });
    waiting_ = std::move(queued);
    changed_.notify_all();
    return result;
  }

 private:
  /// Nothing once the queue is closed and empty.
  std::unique_ptr<Request> pop() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return waiting_ || closing_; });
    changed_.notify_all();
    return std::move(waiting_);
  }

  void serve(const RendererOptions& options) {
    std::optional<Renderer> renderer;
    std::exception_ptr failureToOpen;
    try {
      renderer.emplace(options);
    } catch (...) {
      failureToOpen = std::current_exception();
    }
    while (const std::unique_ptr<Request> request = pop()) {
      try {
        if (!renderer) std::rethrow_exception(failureToOpen);
        Picture picture = (*renderer.*request->draw)(request->scene, request->shot, request->settings);
        request->result.set_value({std::move(picture), renderer->report()});
      } catch (...) {
        request->result.set_exception(std::current_exception());
      }
    }
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::unique_ptr<Request> waiting_;
  bool closing_ = false;
  std::thread thread_;  // last, so that it starts when the rest is ready
};

RenderThread::RenderThread(const RendererOptions& options) : queue_(std::make_unique<RenderQueue>(options)) {}
RenderThread::RenderThread(RenderThread&& other) noexcept = default;
RenderThread& RenderThread::operator=(RenderThread&& other) noexcept = default;
RenderThread::~RenderThread() = default;

std::future<Rendered> RenderThread::still(const Scene& scene, const Shot& shot, const Settings& settings) {
  return queue_->push({&Renderer::still, scene, shot, settings});
}

std::future<Rendered> RenderThread::frame(const Scene& scene, const Shot& shot, const Settings& settings) {
  return queue_->push({&Renderer::frame, scene, shot, settings});
}

}  // namespace kerare
