#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>

#include "frame/frame.hpp"
#include "kerare/renderer.hpp"
#include "renderer/list_sizes.hpp"
#include "scene/calibration.hpp"

namespace kerare {

class Engine;
struct DataInFlight;

/// What a frame reports is acted on this many frames later, however few are in flight, so that pictures do not depend
/// on that.
inline constexpr uint feedbackLatency = 3;

struct FlightSettings {
  uint frames = 2;

  void declare(Fields& fields) {
    fields.integer("device.frames_in_flight", frames, {1, feedbackLatency},
                   "How many frames the device may have been given and not finished. The pictures stay the same.");
  }
};

/// All that it takes to draw a picture, and so to draw it again.
struct Order {
  /// The scene and the camera a time step ago.
  struct Earlier {
    Content content;
    Camera camera;
  };

  Content content;
  Shot shot;
  FrameSettings settings;
  bool still = false;
  bool awaited = false;  ///< the caller will do nothing else until it is done
  bool keepsDepth = false;
  std::optional<Earlier> earlier{};
  std::function<bool(double)> goOn{};
  bool rehearsal = false;                ///< it is drawn only to compile pipelines
  std::optional<Tile> tile{};            ///< the shot then has the tile's size, and the whole picture's camera
  Overview* overview = nullptr;          ///< as in `FrameRole`
  bool sendsLater = false;               ///< its graphs are held, to go to the device with those of other orders
  std::shared_ptr<DataInFlight> data{};  ///< layers to read off its own visibility buffer

  [[nodiscard]] bool isBent() const { return bendsLines(shot.camera); }
};

/// What one graph tells the host: of a frame, of one of its eyes, or of a still's sample.
struct Outcome {
  SentGraph sent;
  Readback gain{};
  ListWatch watch{};
  float preExposure = 1;
  float scale = 0;          ///< of its resolution, until its time has been counted
  double milliseconds = 0;  ///< the host's, and once settled the device's if that took longer

  /// Waits for the graph, and fills in what follows.
  void settle(gpu::Commands& commands);

  bool settled = false;
  std::vector<PassRecord> passes{};
  ListCounts lists{};
  float exposure = 1;
  bool sawNothing = false;
  std::weak_ptr<void> innerView{};  ///< the engine's view of a texture camera or a mirror, if the graph was one's
};

/// A picture with no past is drawn at a guessed exposure, and again if the meter shows that to be far off.
struct Attempt {
  static Attempt first(const FrameContext& frame, const Order& order);
  /// Nothing if the picture will do.
  [[nodiscard]] std::optional<Attempt> next(const Outcome& outcome) const;
  [[nodiscard]] bool isDemanding() const { return toleratedStops < 1; }

  float exposure = 1, guess = 1;
  float toleratedStops = 0;
  bool mayHideLight = false;
  int number = 1;
};

/// A picture on its way: what stands behind `PendingPicture`.
struct Flight {
  std::weak_ptr<Engine*> engine;
  Order order;
  Attempt attempt{};
  std::deque<std::shared_ptr<Outcome>> unheard{};
  std::shared_ptr<Outcome> latest{};
  bool whole = true;  ///< no list has been heard to be too short
  bool calledOff = false, landed = false;
  gpu::ImageRef image{}, depth{};
  std::array<gpu::ImageRef, 2> eyeDepths{};  ///< in stereo, in place of `depth`
  Readback texels{};
  std::vector<PassInfo> passes{};
  FrameReport report{};
  std::optional<Picture> assembled{};  ///< from tiles or from the faces of a cube, in place of `texels`
  std::uint64_t stamp = freshStamp();  ///< no other flight has it

  gpu::ImageRef& depthOf(bool stereo, uint eye) { return stereo ? eyeDepths.at(eye) : depth; }
  /// Once it has landed. Without pixels, unless the shot reads them back.
  [[nodiscard]] Picture picture() const;
};

}  // namespace kerare
