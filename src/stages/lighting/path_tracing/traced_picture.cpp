#include "shaders.hpp"
#include "stages/lighting/path_tracing/open_image_denoise.hpp"
#include "stages/lighting/path_tracing/path_tracing.hpp"

namespace kerare {
namespace {

Image addSmoothing(Graph& graph, const DevelopedFilm& film) {
  constexpr int levels = 3;
  constexpr float tolerance = 1.3F;
  Image light = film.light;
  for (int level = 0; level < levels; ++level) {
    Pass pass = graph.pass("smooth film");
    const SmoothFilmParams params{
        pass.read(light), pass.read(film.albedo), pass.read(film.shape), ivec2(light.size()) - 1, 1 << level,
        tolerance};
    light = graph.image("smoothed light", light.size(), light.format());
    pass.fullscreen(shaders::smoothFilm.with("LAST", level + 1 == levels), params, light);
  }
  return light;
}

}  // namespace

void developPicture(const PathFilm& film, PathSettings::Denoiser denoiser, gpu::Commands& commands, Uploader& uploader,
                    TracedPicture& picture) {
  using Denoiser = PathSettings::Denoiser;
  if (denoiser == Denoiser::Auto) denoiser = hasOpenImageDenoise() ? Denoiser::Oidn : Denoiser::Wavelet;
  GraphResources resources(uploader.device());
  Graph graph(resources);
  const DevelopedFilm developed = film.addDevelop(graph, denoiser == Denoiser::Wavelet);
  graph.keep(developed.shares, picture.shares);
  graph.keep(developed.glow, picture.glow);
  if (denoiser != Denoiser::Oidn) {
    graph.keep(denoiser == Denoiser::Wavelet ? addSmoothing(graph, developed) : developed.light, picture.light);
    graph.record(commands);
    return;
  }
  const NoisyPicture noisy{developed.light.size(), graph.readback(developed.light), graph.readback(developed.albedo),
                           graph.readback(developed.shape)};
  graph.run(commands);
  picture.light = uploader.image(noisy.size, Format::Rgba32f, {gpu::bytesOf(denoiseWithOpenImageDenoise(noisy))});
}

ShownPicture addTracedPicture(const Frame& frame, const TracedPicture& picture, const Visibility& visibility,
                              Image drawn, const std::vector<uint>& untraced) {
  Graph& graph = frame.graph;
  const Buffer rows = untraced.empty() ? Buffer() : graph.upload("untraced instances", gpu::bytesOf(untraced));
  const ShownPicture shown{graph.image("traced color", frame.view.size, frame.colorFormat),
                           graph.image("opaque masks", frame.view.size, Format::Rg8)};
  const Image light = graph.import("traced light", picture.light);
  const Image glow = graph.import("traced glow", picture.glow);
  const Image shares = graph.import("traced shares", picture.shares);
  Pass pass = graph.pass("show film");
  ShowFilmParams params{.light = pass.read(light),
                        .glow = pass.read(glow),
                        .shares = pass.read(shares),
                        .backdrop = picture.backdrop,
                        .scale = picture.white * frame.preExposure,
                        .brightest = frame.colorFormat == Format::Rgba32f ? 1e30F : 60000,
                        .drawn = pass.read(drawn),
                        .size = frame.view.size};
  if (drawn) {
    params.triangles = visibility.triangles(pass);
    params.pixels = pass.read(visibility.pixels);
    params.untraced = pass.read(rows);
    params.untracedCount = static_cast<uint>(untraced.size());
  }
  pass.fullscreen(shaders::showFilm.with("SKY", frame.settings<BackgroundSettings>().showsSky()).with("LINES", drawn),
                  params, Canvas{{shown.color, shown.masks}});
  return shown;
}

}  // namespace kerare
