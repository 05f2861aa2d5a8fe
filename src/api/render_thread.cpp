#include "kerare/render_thread.hpp"

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

namespace kerare {

class RenderQueue {
 public:
  struct Request {
    decltype(&Renderer::startFrame) start;
    Scene scene;
    Shot shot;
    Settings settings;
    std::promise<Rendered> result{};
    PendingPicture started{};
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

  /// Whether another comes before the device is done with this picture, in which case it should be started first.
  bool isOvertaken(const PendingPicture& picture) {
    constexpr auto glance = std::chrono::microseconds(250);
    while (!picture.isReady()) {
      std::unique_lock lock(mutex_);
      if (changed_.wait_for(lock, glance, [&] { return waiting_ || closing_; })) return waiting_ != nullptr;
    }
    return false;
  }

  /// If `step` fails, that is the request's result, and it is done.
  static void attempt(std::unique_ptr<Request>& request, const std::function<void()>& step) {
    try {
      if (request) step();
    } catch (...) {
      std::exchange(request, nullptr)->result.set_exception(std::current_exception());
    }
  }

  void serve(const RendererOptions& options) {
    std::optional<Renderer> renderer;
    std::exception_ptr failureToOpen;
    try {
      renderer.emplace(options);
    } catch (...) {
      failureToOpen = std::current_exception();
    }
    std::unique_ptr<Request> onDevice;
    const auto deliver = [&] {
      onDevice->result.set_value(onDevice->started.get());
      onDevice = nullptr;
    };
    while (std::unique_ptr<Request> request = pop()) {
      attempt(request, [&] {
        if (!renderer) std::rethrow_exception(failureToOpen);
        request->started = (*renderer.*request->start)(request->scene, request->shot, request->settings);
      });
      attempt(onDevice, deliver);
      onDevice = std::move(request);
      attempt(onDevice, [&] {
        if (!isOvertaken(onDevice->started)) deliver();
      });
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
  return queue_->push({&Renderer::startStill, scene, shot, settings});
}

std::future<Rendered> RenderThread::frame(const Scene& scene, const Shot& shot, const Settings& settings) {
  return queue_->push({&Renderer::startFrame, scene, shot, settings});
}

}  // namespace kerare
