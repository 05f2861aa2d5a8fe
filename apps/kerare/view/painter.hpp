#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

#include "kerare/kerare.hpp"
#include "view/activity.hpp"
#include "view/pace.hpp"

namespace kerare::cli {

/// What the viewer wants to see beside, or instead of, the picture.
struct Probe {
  bool listsFrame = false;  ///< the passes and resources are wanted
  bool timed = false;
  bool continuous = false;  ///< draw whole frames without end, to time them
  std::string target{};     ///< a resource to show in place of the picture
  Contents::Look look{};

  bool operator==(const Probe&) const = default;
};

/// The viewer's render thread. It answers each order at once with a quick frame, and if no other follows, with the
/// picture that `kerare render` makes. Then it sleeps.
class Painter {
 public:
  struct Order {
    Scene scene;
    Shot shot;
    Settings settings;
    Probe probe;
    std::optional<std::pair<Scene, Camera>> earlier{};  ///< a frame ago, for the motion blur of a still
  };

  /// What a click met.
  struct Hit {
    NodeId node = NodeId::None;
    double depth = 0;
    unsigned order = 0;  ///< whose scene the node is of
  };

  struct Progress {
    std::shared_ptr<const Picture> picture;
    PendingPicture frame;  ///< if there is one, it stands for the picture, which has only its size
    Camera camera;         ///< that the picture was seen through
    unsigned order = 0;    ///< the number of the last one that was answered, even with an error
    bool converged = false;
    std::optional<double> refined;  ///< the share of the finished picture that is done, while it is drawn
    double scale = 1;               ///< of the last single frame, of which these four tell too
    double milliseconds = 0;
    double endedAt = 0;
    FrameReport report;
    std::shared_ptr<const Breakdown> breakdown;
    std::optional<Contents::Range> range;  ///< at which the target is shown
    unsigned pipelines = 0;                ///< compiled so far
    std::string failure, shaderFailure;
    bool everFailed = false;
  };

  /// `onNews` is called, on the render thread, whenever `progress` or `takeHit` has something new.
  Painter(Renderer& renderer, Activity& activity, std::function<void()> onNews);
  Painter(const Painter&) = delete;
  Painter& operator=(const Painter&) = delete;
  ~Painter();

  /// Replaces any order that is still waiting, and returns this one's number.
  unsigned order(Order order);
  /// Asks what the one pixel of this camera shows of the scene last ordered.
  void pick(const Camera& camera);
  void reloadShaders();

  [[nodiscard]] Progress progress() const;
  std::optional<Hit> takeHit();
  [[nodiscard]] const std::string& deviceName() const { return deviceName_; }

 private:
  struct Inbox {
    std::optional<Order> order;
    unsigned number = 0;
    std::optional<Camera> pick;
    bool shadersChanged = false;
    bool closing = false;

    [[nodiscard]] bool hasWork() const { return order || pick || shadersChanged || closing; }
  };

  struct Started {
    PendingPicture frame;
    double at = 0, scale = 1;
    bool setsPace = false;
  };

  void serve();
  /// Until there is work, or it is time to refine the picture.
  Inbox awaitWork();
  void answer(Inbox work);
  void drawQuickly(bool fullSize);
  void refine();
  /// With `setsPace`, the time that it takes says how small the next ones should be.
  void drawFrame(Shot shot, double scale, bool setsPace);
  /// Waits for the frame that has been started, if there is one, and tells what it took.
  void collect();
  void account(const Started& frame, const FrameReport& report);
  /// Nothing if other work came first.
  std::optional<Picture> drawStill(const Shot& shot, Settings settings);
  /// Of a path-traced picture, with ever more samples. Returns false if it is interrupted.
  bool showEarlyStills(const Shot& shot);
  void warmUp();
  [[nodiscard]] bool interrupted() const;
  void post(const std::function<void(Inbox&)>& change);
  void publish(const std::function<void(Progress&)>& change);

  // The render thread's own.
  Renderer& renderer_;
  std::optional<Started> started_;
  double lastEnd_ = 0;
  std::optional<Order> current_;
  unsigned number_ = 0;
  bool done_ = true;
  bool warm_ = false;
  bool compiled_ = false;  // in the latest frame
  Pace pace_;
  double lastScale_ = 0, lastQuickFrame_ = 0;

  std::string deviceName_;
  Activity& activity_;
  std::function<void()> onNews_;
  mutable std::mutex mutex_;
  std::condition_variable posted_;
  Inbox inbox_;
  Progress progress_;
  std::optional<Hit> hit_;
  std::thread thread_;  // last, so that it starts when the rest is ready
};

}  // namespace kerare::cli
