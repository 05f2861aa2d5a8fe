#include "stages/geometry/streaming/feedback.hpp"

#include <cstring>
#include <unordered_map>

#include "scene/material.hpp"
#include "shaders.hpp"
#include "stages/geometry/streaming/params.h"

namespace kerare {
namespace {

// In pixels: what a level is worth even if none shows it. Shadows show the shapes of what is out of view.
constexpr double worthUnseen = 1;
constexpr double worthOfShape = 40;

/// The sum over a row's pixels of `worth(size)`, where the size is a logarithm.
double sumOverPixels(ByteSpan bins, std::size_t row, const std::function<double(double)>& worth) {
  std::array<uint, FEEDBACK_BINS> counts{};
  if ((row + 1) * sizeof counts > bins.size()) return 0;
  std::memcpy(counts.data(), &bins[row * sizeof counts], sizeof counts);
  double sum = 0;
  for (uint bin = 0; bin < FEEDBACK_BINS; ++bin)
    sum += counts[bin] > 0 ? counts[bin] * worth(COARSEST_BIN - 0.5 - bin) : 0;
  return sum;
}

/// How often a material repeats a bitmap at the least; 0 if that is not known.
float tilingOf(const Material& material, const Bitmap* bitmap) {
  std::optional<float> minimum;
  for (const auto& role : textureRoles) {
    const Texture& texture = material.*role.member;
    if (texture.bitmap.get() == bitmap)
      minimum = std::min({minimum.value_or(1e30F), std::abs(texture.scale[0]), std::abs(texture.scale[1])});
  }
  return minimum.value_or(0);
}

void appraiseTextures(const World& world, ByteSpan bins, std::vector<Streamable>& all) {
  std::unordered_map<const TextureStore::Entry*, std::size_t> places;
  world.content().materials.forEach([&](uint row, const Material& material) {
    for (const TextureStore::Ref& entry : world.materials().texturesOf(row)) {
      if (entry->live) continue;
      const auto [place, added] = places.try_emplace(entry.get(), all.size());
      if (added) all.push_back({entry, std::vector(entry->bytesFrom.size(), worthUnseen)});
      std::vector<double>& worths = all[place->second].worths;
      const double texels = std::log2(std::min(entry->size.x, entry->size.y) *
                                      static_cast<double>(tilingOf(material, entry->bitmap.get())));
      const bool cutsOut =
          (world.materials().flagsOf(row) & MATERIAL_CUT_OUT) != 0 && entry->bitmap == material.baseColorTexture.bitmap;
      for (uint level = 0; level < worths.size(); ++level) {
        const double seen = sumOverPixels(
            bins, row, [&](double size) { return std::pow(glm::clamp((level + 1 - texels - size) / 2, 0.0, 1.0), 2); });
        worths[level] += cutsOut ? 4 * seen + worthOfShape : seen;
      }
    }
  });
}

void appraiseMeshes(const World& world, ByteSpan bins, std::vector<Streamable>& all) {
  for (const std::shared_ptr<const MeshLevels>& mesh : world.meshes().streamed()) {
    std::vector worths(mesh->bytesFrom.size(), worthOfShape);
    for (uint level = 0; level + 1 < worths.size(); ++level) {
      const double without = std::log2(static_cast<double>(mesh->whole.lods[level + 1].error) + 1e-30);
      worths[level] +=
          sumOverPixels(bins, mesh->number, [&](double size) { return glm::clamp(without - size + 0.5, 0.0, 4.0); });
    }
    all.push_back({mesh, worths});
  }
}

}  // namespace

StreamingFeedback addFeedback(Graph& graph, const FrameContext& frame, const Visibility& visibility,
                              const Layers& layers, float shrink, float lodError) {
  const auto addBins = [&](const char* name, std::size_t rows) {
    const Buffer bins = graph.buffer(name, (rows + 1) * FEEDBACK_BINS * sizeof(uint));
    graph.pass("count needs").fill(bins, 0);
    return bins;
  };
  const Buffer materials = addBins("needs of materials", frame.world.content().materials.extent());
  const Buffer meshes = addBins("needs of meshes", frame.world.meshes().greatestNumber());
  Pass pass = graph.pass("count needs");
  CountFeedbackParams params{frame.resolve(pass, visibility, graph.device().capabilities()),
                             pass.read(visibility.pixels),
                             {pass.read(layers.heads), pass.read(layers.list)},
                             pass.write(materials),
                             pass.write(meshes),
                             lodError / shrink};
  params.resolve.footprint /= shrink;
  params.resolve.mipNoise = -1;
  pass.fullscreen(shaders::countFeedback.with("HAS_LAYERS", layers.heads), params,
                  Canvas{.area = {.size = frame.view.size}});
  return {graph.readLater(materials), graph.readLater(meshes)};
}

std::vector<Streamable> appraise(const World& world, const StreamingFeedback& feedback) {
  std::vector<Streamable> all;
  appraiseTextures(world, feedback.materials.bytes(), all);
  appraiseMeshes(world, feedback.meshes.bytes(), all);
  return all;
}

}  // namespace kerare
