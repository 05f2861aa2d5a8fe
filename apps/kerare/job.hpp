#pragma once

#include "kerare/kerare.hpp"
#include "options.hpp"

namespace kerare::cli {

/// What the flags ask to be drawn.
struct Job {
  Scene scene;
  Settings settings;
  Shot shot;
};

Settings settingsFrom(const Options& options);

/// Checks the flags first, so that a typing mistake does not wait for a large file.
Job loadJob(const Options& options);

RendererOptions rendererOptionsFrom(const Options& options);

}  // namespace kerare::cli
