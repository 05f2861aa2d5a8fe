#include "check/trial.hpp"

#include <algorithm>

namespace kerare::cli::check {

void Trial::notePasses() {
  for (const PassInfo& pass : renderer_.report().passes) {
    const auto known = std::ranges::find(passes, pass.name, &PassInfo::name);
    if (known == passes.end()) {
      passes.push_back(pass);
    } else {
      known->milliseconds += pass.milliseconds;
    }
  }
}

Picture Trial::still(const Scene& scene, Shot shot, const Settings& settings) {
  shot.timings = timed_;
  pictures.push_back(renderer_.still(scene, shot, settings));
  notePasses();
  return pictures.back();
}

Picture Trial::film(Scene& scene, Shot shot, const Settings& settings, unsigned frames,
                    const std::function<void(unsigned)>& before) {
  shot.timings = timed_;
  Picture last;
  for (unsigned frame = 0; frame < frames; ++frame) {
    if (before) before(frame);
    shot.cut = frame == 0;
    last = renderer_.frame(scene, shot, settings);
    notePasses();
  }
  return pictures.emplace_back(std::move(last));
}

Picture Trial::frame(const Scene& scene, Shot shot, const Settings& settings) {
  shot.timings = timed_;
  pictures.push_back(renderer_.frame(scene, shot, settings));
  notePasses();
  return pictures.back();
}

DataLayers Trial::data(const Scene& scene, Shot shot, const Scene& earlier) {
  shot.timings = timed_;
  DataLayers layers = renderer_.dataLayers(scene, shot, earlier, shot.camera);
  notePasses();
  Picture& albedo = pictures.emplace_back(Picture{layers.width, layers.height, PixelFormat::Linear});
  for (std::size_t i = 0; i < layers.albedo.size(); i += 3)
    albedo.linear.insert(albedo.linear.end(), {layers.albedo[i], layers.albedo[i + 1], layers.albedo[i + 2], 1});
  return layers;
}

Picture Trial::resource(const Scene& scene, Shot shot, const Settings& settings, const std::string& name) {
  shot.cut = true;
  const Breakdown frame = inspect(renderer_, scene, shot, settings, {.only = name});
  for (const Breakdown::Pass& pass : frame.passes) {
    for (const auto& uses : {pass.outputs, pass.inputs}) {
      for (const Breakdown::Use& use : uses) {
        if (frame.resources[use.resource].name == name && use.contents.levels() > 0)
          return pictures.emplace_back(use.contents.show({.range = Contents::Range{0, 1}}).picture);
      }
    }
  }
  throw Error(Error::Kind::Device, "the frame has no " + name);
}

}  // namespace kerare::cli::check
