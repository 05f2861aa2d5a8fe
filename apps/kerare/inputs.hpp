#pragma once

#include "kerare/kerare.hpp"
#include "options.hpp"

namespace kerare::cli {

/// Models and scene files, merged into one world and posed at `--time`.
struct Inputs {
  Scene scene;
  SceneFile file;       ///< all scene files as one, in which a later preset or setting wins
  double duration = 0;  ///< the end of the longest clip or camera path, or the last cut or keyframe

  /// Those of the scene files, and then those of the models.
  [[nodiscard]] std::vector<std::string> cameraNames() const;
};

/// What `--animation` asks of one model. Nothing if it leaves the model as it is.
std::optional<std::vector<Playback>> playbacksFor(const Scene& scene, NodeId model,
                                                  const std::vector<std::string>& wishes);

bool isSceneFile(const std::string& path);

/// What the flags ask of one model file.
LoadOptions loadOptionsFor(const Options& options, const std::string& path);
void warnOfUnusedAxes(const Options& options, const std::vector<std::string>& paths);
Inputs loadInputs(const Options& options, const std::vector<std::string>& paths);

}  // namespace kerare::cli
