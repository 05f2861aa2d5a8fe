#include "stages/camera/finish/grade.hpp"

#include <algorithm>

namespace kerare {
namespace {

GpuLutPart gpuPartOf(const CubeLut::Part& part) {
  const vec3 scale = static_cast<float>(std::max(part.size, 1U) - 1) / (part.high - part.low);
  return {scale, -part.low * scale, static_cast<int>(part.size)};
}

}  // namespace

gpu::ImageRef uploadLut(Uploader& uploader, const CubeLut& lut) {
  std::vector<vec4> texels;
  for (const CubeLut::Part* part : {&lut.curves, &lut.cube}) {
    for (const vec3& entry : part->entries) texels.emplace_back(entry, 0);
  }
  const uvec2 size(LUT_ROW, divideUp(texels.size(), std::size_t{LUT_ROW}));
  texels.resize(std::size_t{size.x} * size.y);
  return uploader.image(size, Format::Rgba32f, {gpu::bytesOf(texels)});
}

void LutSetting::declare(Fields& fields, const char* key, const char* help) {
  const auto assign = [this](std::string name) {
    lut = name.empty() ? nullptr : loadCubeLut(pathOf(name));
    path = std::move(name);
  };
  fields.path(key, path, assign, help);
}

uint Lut::parts() const {
  return (constants.curves.size > 0 ? LUT_CURVES : 0) | (constants.cube.size > 0 ? LUT_CUBE : 0);
}

GpuLut Lut::read(Pass& pass) const {
  GpuLut lut = constants;
  lut.entries = pass.read(entries);
  return lut;
}

std::array<Lut, 2> HeldLuts::add(Graph& graph, Uploader& uploader, const GradeSettings& settings) {
  std::array<Lut, 2> luts;
  for (std::size_t i = 0; i < luts.size(); ++i) {
    const LutSetting& setting = i == 0 ? settings.lut : settings.nextLut;
    const float fraction = settings.amount * (i == 0 ? 1 - settings.blend : settings.blend);
    if (!setting.lut || fraction == 0) {
      held_[i] = {};
      continue;
    }
    if (held_[i].lut != setting.lut) held_[i] = {setting.lut, uploadLut(uploader, *setting.lut)};
    luts[i] = {graph.import(setting.path, held_[i].image),
               {0, fraction, gpuPartOf(setting.lut->curves), gpuPartOf(setting.lut->cube)}};
  }
  return luts;
}

}  // namespace kerare
