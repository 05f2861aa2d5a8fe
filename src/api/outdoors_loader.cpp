#include "api/outdoors_loader.hpp"

#include "api/blame.hpp"
#include "kerare/scene.hpp"
#include "platform/paths.hpp"
#include "scene/ground.hpp"

namespace kerare {
namespace {

std::shared_ptr<const Bitmap> bitmapNamed(const NamedFile& file, const ResolvePath& resolve) {
  return file.name.empty() ? nullptr : onLine(file.line, [&] { return loadBitmap(resolve(file.name)); });
}

Terrain loadTerrain(const OutdoorsDescription::Land& land, const ResolvePath& resolve) {
  Terrain terrain = land.terrain;
  if (!land.file.name.empty())
    terrain.heightMap = onLine(land.file.line, [&] { return loadHeightMap(resolve(land.file.name)); });
  if (land.hills > 0) terrain.heightMap = noiseHeightMap(land.resolution, land.hills, land.seed);
  terrain.material.baseColorTexture = {bitmapNamed(land.baseColor, resolve), Texture::Wrap::Clamp,
                                       Texture::Wrap::Clamp};
  terrain.holeTexture = bitmapNamed(land.holes, resolve);
  terrain.material.layers = loadLayers(land.layers, resolve);
  return terrain;
}

}  // namespace

std::vector<Layer> loadLayers(const std::vector<LayerDescription>& layers, const ResolvePath& resolve) {
  std::vector<Layer> loaded;
  for (const auto& [source, baseColor, normal, mask] : layers) {
    Layer& layer = loaded.emplace_back(source);
    layer.baseColorTexture = bitmapNamed(baseColor, resolve);
    layer.normalTexture = bitmapNamed(normal, resolve);
    layer.maskTexture = bitmapNamed(mask, resolve);
  }
  return loaded;
}

void loadOutdoors(Scene& scene, const OutdoorsDescription& description, const std::string& fileName, bool confine,
                  const ResolvePath& resolve) {
  Outdoors outdoors = scene.outdoors();
  // After each table, so that an error has that table's line.
  const auto commit = [&](unsigned line) { onLine(line, [&] { scene.setOutdoors(outdoors); }); };
  outdoors.wind = description.wind.value_or(outdoors.wind);
  scene.setOutdoors(outdoors);
  if (description.windField) {
    outdoors.windField = description.windField;
    commit(description.windFieldLine);
  }
  if (description.land) {
    outdoors.terrain = loadTerrain(*description.land, resolve);
    commit(description.land->line);
  }
  for (const auto& planting : description.plantings) {
    const std::string& name = planting.file.name;
    Vegetation& vegetation = outdoors.vegetation.emplace_back(planting.vegetation);
    vegetation.plant = onLine(planting.file.line, [&] {
      return loadPlant(name.starts_with("demo:") ? pathOf(name) : resolve(name), confine);
    });
    vegetation.maskTexture = bitmapNamed(planting.mask, resolve);
    commit(planting.line);
    const Box land = boundsOf(Outdoors{.terrain = outdoors.terrain});
    const dvec2 heights = dvec2(land.low.y, land.high.y) - outdoors.terrain.value_or(Terrain()).position.y;
    if (double{vegetation.heights[0]} > heights.y || double{vegetation.heights[1]} < heights.x)
      warn("{}: line {}: nothing grows at those heights; the terrain reaches from {:g} to {:g}", fileName,
           planting.line, heights.x, heights.y);
  }
  for (const auto& [water, line] : description.waters) {
    outdoors.waters.push_back(water);
    commit(line);
  }
}

}  // namespace kerare
