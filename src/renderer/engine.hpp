#pragma once

#include <deque>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>

#include "frame/camera/planar_reflection.hpp"
#include "frame/frame.hpp"
#include "kerare/renderer.hpp"
#include "renderer/flight.hpp"
#include "scene/baked_light.hpp"
#include "scene/scene_data.hpp"
#include "stages/geometry/streaming/feedback.hpp"
#include "stages/geometry/streaming/pager.hpp"

namespace kerare {

struct BakeContext;
struct LabelOrder;

/// Of a shot with `between`.
void checkShotBetween(const Shot& shot, const FrameSettings& settings);

/// A device, the world on it and the history of each view: what stands behind `Renderer`.
class Engine {
 public:
  explicit Engine(const RendererOptions& options);
  /// On a device that is open already.
  Engine(gpu::Device device, const RendererOptions& options);

  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine() = default;

  /// The scene and the camera a time step ago.
  struct Earlier {
    const Content& content;
    const Camera& camera;
  };

  /// Gives the device the work for a picture.
  std::shared_ptr<Flight> start(Order order);
  /// Waits for it, and draws it again until it will do.
  void land(Flight& flight);
  /// Both, with the pixels read back.
  std::shared_ptr<Flight> await(Order order);

  /// For a shot with `between`: whether its view has kept frames that fit it.
  bool holdsFramesAround(const Shot& shot);

  /// The next frame, told pass by pass. With `uncached`, shadow maps that still hold are drawn again.
  Picture capture(Order order, bool uncached, Capture& capture);
  void releaseView(unsigned view);
  /// For commands that follow the latest picture's.
  void append(const std::function<void(gpu::Commands&)>& record);
  /// Draws small frames through a view that is then forgotten.
  void rehearse(const Content& content, const Camera& camera, const FrameSettings& settings);

  /// Returns how many were replaced.
  uint reloadShaders();

  DataLayers dataLayers(const Content& content, const Shot& shot, const LabelOrder& order);
  /// `still` with each of the shots. There are none if it is called off.
  std::vector<LabelledPicture> labelledStills(Order still, const std::vector<Shot>& shots, const LabelOrder& labels);

  /// The scene's content, with its hair and cloth where they are at its time. Unless the picture `follows` another,
  /// that depends on the scene alone.
  Content simulate(const SceneData& scene, const FrameSettings& settings, bool follows);

  BakedLight bake(const Content& content, const Shot& shot, const FrameSettings& settings);

  [[nodiscard]] const FrameReport& report() const { return report_; }
  [[nodiscard]] const gpu::Device& device() const { return device_; }

  /// Called with each frame's graph before it runs, to read back what lies within it.
  std::function<void(Graph&)> inspect;

 private:
  struct View {
    struct Target {
      gpu::ImageRef image;
      std::weak_ptr<Flight> holder;
    };

    explicit View(const gpu::Device& device) : resources(device) {}
    void startOver(float guessedExposure);
    /// Notes what the next frame measures its changes from.
    void remember(const FrameContext& frame);

    GraphResources resources;
    StageStates stages;
    std::vector<Target> targets;
    gpu::ImageRef depth;
    std::vector<std::weak_ptr<Flight>> flights;     ///< of its moving picture, the oldest first
    std::deque<std::shared_ptr<Outcome>> feedback;  ///< and what they have yet to tell
    std::deque<std::pair<gpu::Ticket, StreamingFeedback>> wishes;
    std::vector<PassRecord> heardPasses;
    std::optional<Viewpoint> previous;
    Viewpoint previousWhole;
    uvec2 outputSize{0};
    uint revision = 0;
    uint materialRevision = 0;
    uint frames = 0;
    float exposure = 1;  ///< as last heard
    float preExposure = 1;
    float scale = 1;
    gpu::BufferRef gain;
    bool sawNothing = false;         ///< in a first frame
    std::unique_ptr<View> rightEye;  ///< in stereo, where this is the left
    StereoCulling stereo;
    uvec2 sizeThatFits{0};                                       ///< the latest for which there was memory
    std::map<std::uint64_t, std::shared_ptr<View>> reflections;  ///< of its mirrors and waters
    gpu::ImageRef color;                                         ///< the picture of a mirror or a texture camera
    std::shared_ptr<const CheckedTextureCamera> camera;          ///< as it was then
    double tick = 0;                                             ///< of that camera's rate
    uint unseenFrames = 0;                                       ///< of a mirror
  };

  /// All that a failed frame may leave in an unknown state.
  struct State {
    World world;
    std::size_t budget = 0;  ///< of streaming, in bytes
    StageStates stages;
    std::optional<GraphResources> surveyResources;
    std::optional<View> dataView;
    std::map<unsigned, View> views;
    std::map<const Bitmap*, std::shared_ptr<View>> textureCameras;  ///< by their textures
  };

  /// How much of the finished picture a graph makes.
  enum class Delivery { None, LeftEye, Last };

  /// A picture that is neither a panorama nor drawn in tiles.
  std::shared_ptr<Flight> startInOnePiece(Order order);
  /// If `work` fails, all state is dropped, so that the next frame starts clean.
  void recovering(const std::function<void()>& work);
  /// The same, and adds what it took to the report.
  void measured(const std::function<void()>& work);
  /// The same for a new report.
  void guarded(const Shot& shot, const std::function<void()>& work);
  [[nodiscard]] FrameContext contextOf(const Shot& shot) const;
  /// Makes the world show the content, as the shot sees it.
  void updateWorld(const Content& content, const Shot& shot, const FrameSettings& settings);
  FrameContext prepare(const Content& content, const Shot& shot, const FrameSettings& settings);
  Past rewind(Shot shot, const Earlier& earlier, const FrameSettings& settings);
  BakeContext bakeContextFor(const FrameContext& frame, const FrameSettings& settings);
  void updateProbes(const FrameContext& frame, const FrameSettings& settings, bool follows);
  View& viewOf(const Shot& shot) { return state_->views.try_emplace(shot.view, device_).first->second; }
  gpu::ImageRef takeTarget(View& view, const std::shared_ptr<Flight>& flight);
  /// Waits until there is room for one more frame in flight.
  void keepPace(const FrameSettings& settings);
  void hear(Flight& flight, gpu::Ticket upTo);
  /// Acts on what the view's earlier frames have found, but for the latest few.
  void takeFeedback(View& view, std::size_t leaving);
  void drawStill(Flight& flight, std::optional<Attempt> attempt);
  void drawFrame(Flight& flight, bool cut);
  void drawBetween(Flight& flight);
  void drawAgain(Flight& flight);
  void draw(Flight& flight, const FrameContext& frame, const FrameRole& role, Delivery delivery);
  void drawBothEyes(Flight& flight, const FrameContext& frame, const FrameRole& role, Delivery delivery);
  /// The frame as this view draws it, after its last one.
  FrameContext planFrame(View& view, const FrameContext& context, const FrameSettings& settings, const FrameRole& role);
  /// Of a still that paths trace, only what is drawn over their picture needs several.
  static uint framesOfAStill(const Order& order, const FrameContext& frame);
  /// Gives the view its traced picture, if the order has one, and returns the settings of the frame that shows it.
  std::optional<FrameSettings> tracePicture(View& view, Flight& flight, const FrameContext& frame,
                                            const FrameRole& role);
  void drawView(View& view, Flight& flight, const FrameContext& context, FrameRole role, Delivery delivery);
  /// Those that are due, or with `anew` all, from a black texture and no history. `frame` is the picture's own.
  void drawTextureCameras(Flight& flight, const FrameContext& frame, bool anew);
  void drawTextureCamera(Flight& flight, const FrameContext& outer, const PlacedTextureCamera& placed,
                         const std::shared_ptr<View>& view, bool cut);
  /// What the mirrors and waters in a planned frame show. Nothing if none could ever show anything.
  std::optional<std::vector<PlanarReflection>> drawReflections(View& view, Flight& flight, const FrameContext& frame,
                                                               const FrameRole& role);
  void drawReflection(Flight& flight, const FrameContext& outer, const FrameRole& outerRole,
                      PlanarReflection& reflection, const std::shared_ptr<View>& view);
  /// Draws the widgets alone if they hide all of the world, and says whether they do.
  bool drawIfCovered(Flight& flight);
  /// `finished` is the picture, if this graph finishes it.
  void send(Graph& graph, Flight& flight, Image finished, Outcome outcome);
  /// Submits the graphs of the orders that send later.
  void sendHeld();
  /// Without sending them. `index` is the shot's among those that have other cameras.
  void recordData(const Content& content, const FrameSettings& settings, std::size_t index, DataInFlight& data);
  /// Of data that the device is done with, or that has not been drawn. It is drawn until no list is too short.
  DataLayers collectData(const Content& content, const FrameSettings& settings, std::size_t index, DataInFlight& data);
  /// Starts anew if the settings keep textures or meshes in another way.
  void adoptStorage(const FrameSettings& settings);
  void stream(const Order& order, FrameContext frame, bool cut);
  /// Within the latest budget.
  void page(PageRequest request);

  gpu::Device device_;
  gpu::Commands commands_;
  Uploader uploader_;
  std::unique_ptr<State> state_;
  std::shared_ptr<Engine*> self_ = std::make_shared<Engine*>(this);
  std::deque<gpu::Ticket> inFlight_;
  gpu::Ticket paced_ = 0;  // the latest that has left those
  // Stills go to the device together for as long as a GPU's watchdog would not notice.
  static constexpr double mostSamplesSentTogether = 0x1p22;
  std::vector<std::shared_ptr<Outcome>> held_;
  double heldPixels_ = 0;
  FrameReport report_;
  std::function<void(double)> onBakeProgress_;
  Capture* capture_ = nullptr;
  std::filesystem::file_time_type shadersAsOf_ = std::filesystem::file_time_type::clock::now();
};

}  // namespace kerare
