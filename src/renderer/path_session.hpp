#pragma once

#include "renderer/flight.hpp"
#include "renderer/path_frame.hpp"

namespace kerare {

/// Traces one picture, in as many graphs as that takes.
class PathSession {
 public:
  /// What it needs of the engine.
  struct Workshop {
    gpu::Commands& commands;
    Uploader& uploader;
    TextureStore& textures;
    StageStates& deviceStates;
    std::function<void(const Content&)> showInWorld;
  };

  PathSession(Workshop workshop, Flight& flight, const FrameContext& frame, const FrameRole& role);

  /// It is empty if the flight has been called off.
  TracedPicture trace();

 private:
  /// What a few paths say of the picture.
  struct Survey {
    float white = 1;
    float depthAtFocus = 0;  ///< 0 if that shows nothing
  };

  Survey survey();
  PathCamera cameraWith(bool hasLens);
  void expose(PathFilm& film, const PathCamera& camera, uint most);
  void retireCleanTiles(PathFilm& film);
  /// Moves the world to a moment at which the shutter is open, and returns the view then.
  Viewpoint moveToMoment(uint sample);
  void noteTimes(const std::vector<PassRecord>& passes);

  Workshop workshop_;
  Flight& flight_;
  const FrameSettings& settings_;
  FrameContext frame_;
  FrameRole role_;
  GraphResources resources_;
  StageStates viewStates_;
};

}  // namespace kerare
