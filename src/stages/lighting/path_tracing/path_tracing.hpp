// A path tracer that converges (Kajiya 1986, "The Rendering Equation"), with a thin lens, and samples that go where
// the noise is.
// Reads: the rays' scene and its light sources; the G-buffer, if it has decals or rain.
// Writes: each pixel's sums; from those a denoised picture, which takes the place of a frame's lit surfaces.

#pragma once

#include "frame/frame.hpp"
#include "services/paths/exact_tracer.hpp"
#include "stages/lighting/path_tracing/params.h"

namespace kerare {

struct PathSettings {
  enum class Denoiser { Auto, Oidn, Wavelet, None };

  bool enabled = false;
  float noise = 0.004F;
  float seconds = 0;
  Denoiser denoiser = Denoiser::Auto;
  float clamp = 32;
  float roughening = usualRoughening;
  uint seed = 0;

  void declare(Fields& fields) {
    fields.flag("paths.enabled", enabled,
                "Trace the whole picture from the camera, with up to `samples` paths a pixel.");
    fields.number("paths.noise", noise, {0, 1},
                  "A part of the picture is done once its noise is this small, where white is 1; 0 for never.");
    fields.number("paths.seconds", seconds, {0, 1e6, "s"}, "No sample is begun after this long; 0 for no limit.");
    fields.choice("paths.denoiser", denoiser, {"auto", "oidn", "wavelet", "none"},
                  "`auto` is Open Image Denoise where that is installed, and otherwise `wavelet`.");
    fields.number("paths.clamp", clamp, {0, 1e9},
                  "How many times as bright as white one path's bounce light may be; 0 for no limit.");
    fields.number(
        "paths.roughening", roughening, {0, 2},
        "How rough mirrors and glass seem to a path that has been scattered. At 0, caustics are sharp and noisy.");
    fields.integer("paths.seed", seed, {0, 1e9}, "Another gives other noise.");
  }
};

/// A picture as paths have found it. Its light is a multiple of `white`.
struct TracedPicture {
  gpu::ImageRef light, glow, shares;
  float white = 1;
  vec3 backdrop{0};
};

/// How one batch of samples is taken.
struct FilmExposure {
  const Rays& rays;
  ExactJob job;
  Viewpoint view;
  GpuAperture aperture{};
  uint seed = 0;
};

/// The means of each pixel.
struct DevelopedFilm {
  Image light, albedo, shape, shares, glow;
};

/// The sums of a picture's samples, and which of its tiles still get more.
class PathFilm {
 public:
  /// Some samples for some of the tiles that are not done.
  struct Batch {
    uint firstTile, tiles, samples;
  };

  PathFilm(const gpu::Device& device, uvec2 size);

  /// Batches that give every tile which is not done from one to `most` samples more. Call `finishRound` after them.
  [[nodiscard]] std::vector<Batch> planRound(uint most) const;
  void addBatch(const Frame& frame, const Batch& batch, const FilmExposure& exposure) const;
  void finishRound(const Batch& any) { samples_ += any.samples; }

  /// A float for each tile, for `retire`.
  Buffer addNoise(Graph& graph) const;
  /// A tile is done once neither it nor any beside it is noisier than the threshold.
  void retire(std::span<const float> noise, float threshold);

  DevelopedFilm addDevelop(Graph& graph, bool overAlbedo) const;

  [[nodiscard]] uint samples() const { return samples_; }
  [[nodiscard]] double activeShare() const { return static_cast<double>(active_.size()) / (tiles_.x * tiles_.y); }

 private:
  GpuFilm read(Graph& graph, Pass& pass, bool writes) const;

  uvec2 size_, tiles_;
  gpu::BufferRef sums_;
  std::vector<WordPair> active_;
  uint samples_ = 0;  // of each of those
};

/// Denoises the film, and fills in the picture's images. It waits for the device if Open Image Denoise is used.
void developPicture(const PathFilm& film, PathSettings::Denoiser denoiser, gpu::Commands& commands, Uploader& uploader,
                    TracedPicture& picture);

struct ShownPicture {
  Image color, masks;
};

/// No ray meets a line, a point or an `untraced` instance, so those come from the `drawn` picture, which is empty if
/// there are none.
ShownPicture addTracedPicture(const Frame& frame, const TracedPicture& picture, const Visibility& visibility,
                              Image drawn, const std::vector<uint>& untraced);

}  // namespace kerare
