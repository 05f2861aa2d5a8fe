#pragma once

#include "frame/frame_context.hpp"
#include "frame/frame_role.hpp"
#include "frame/frame_settings.hpp"
#include "frame/stage_states.hpp"

namespace kerare {

/// What every step of a frame is given. It holds nothing that another step has made: that comes as arguments.
struct Frame : FrameContext {
  FrameRole role;
  Graph& graph;
  Uploader& uploader;
  TextureStore& textures;
  const FrameSettings& allSettings;
  StageStates& deviceStates;
  StageStates& viewStates;

  template <typename Group>
  [[nodiscard]] const Group& settings() const {
    return allSettings.of<Group>();
  }
  /// What a stage keeps for all views, such as a filtered sky.
  template <typename State>
  [[nodiscard]] State& deviceState() const {
    return deviceStates.of<State>();
  }
  /// What it keeps for this view, such as its shadow maps.
  template <typename State>
  [[nodiscard]] State& viewState() const {
    return viewStates.of<State>();
  }

  /// Whether this is one of several samples of a still.
  [[nodiscard]] bool isAveraged() const { return role.still && samples > 1; }

  /// The same frame, with what velocity is measured from as its previous one.
  [[nodiscard]] Frame sincePast() const {
    Frame frame = *this;
    if (role.past) {
      frame.previousView = role.past->view;
      frame.previousRevision = role.past->revision;
    }
    return frame;
  }
};

}  // namespace kerare
