// Plants scattered over a terrain in compute, bent by the wind (Sousa 2007, "Vegetation Procedural Animation and
// Shading in Crysis") and thinned with distance (Cook et al. 2007, "Stochastic Simplification of Aggregate Detail").
// Reads: a plant's mesh; the terrain's heights; a density mask; the wind; the eye's position.
// Writes: instances, and the vertices of their procedural meshes now and a frame ago.

#pragma once

#include "frame/air/wind.hpp"
#include "frame/frame_context.hpp"
#include "kerare/outdoors.hpp"
#include "stages/geometry/vegetation/plant_meshes.hpp"

namespace kerare {

/// The terrain that plants stand on.
struct Soil {
  GpuGround ground{};
  dvec3 position{0};
  Box bounds;           ///< from that position
  gpu::ImageRef holes;  ///< may be null
};

/// The wind that plants must have room to bend in. With a field it comes in steps, so that it seldom changes.
dvec3 strongestWindOf(const Outdoors& outdoors);

/// One kind of plant, in square cells that are scattered when the eye first comes near them. A near cell of large
/// plants is an instance for each; any other cell is one mesh for each part.
class VegetationStage {
 public:
  VegetationStage(const Vegetation& vegetation, const Soil& soil, dvec3 wind, uint seed, Uploader& uploader);

  /// Before `select`.
  void blow(const Outdoors& outdoors);
  /// The cells for an eye from which a leaf is to span at most `angle` radians.
  std::vector<InstanceGroup> select(gpu::Commands& commands, Uploader& uploader, dvec3 eye, double angle);
  /// After that, for rays: an ordinary instance of each plant that casts shadows and has not begun to thin out.
  std::vector<InstanceGroup> traced();
  [[nodiscard]] bool sways() const { return wind_ != vec2(0); }
  /// Adds the boxes of the swaying casters of shadows within `reach` of the eye.
  void listSwaying(double reach, std::vector<Box>& boxes) const;

  /// Writes the vertices that are new, or in view and moving. The `field` is about the soil's position.
  void add(Graph& graph, const FrameContext& frame, const GpuWind& field);

 private:
  static constexpr int separate = -1, absent = -2;  // in place of a merged level
  struct Cell {
    std::vector<GpuPlant> plants;
    Box bounds;
    InstanceGroup traced;
    int level = absent;
    std::vector<ProceduralMemory::Ref> memory;
    std::vector<GpuPlantJob> jobs;
    InstanceGroup instances;
    bool written = false;
    std::uint64_t moment = 0;   // that it was last written for
    std::vector<uint> blown{};  // its separate plants that a source of wind reaches, which have vertices of their own
    std::vector<GpuPlantJob> blownJobs{};
  };
  using Key = std::pair<int, int>;

  void keepCellsInReach(gpu::Commands& commands, const gpu::Device& device);
  void scatter(gpu::Commands& commands, const gpu::Device& device, std::span<const WordPair> keys);
  [[nodiscard]] float startOfLevel(std::size_t level) const;
  [[nodiscard]] Box boundsOf(const GpuPlant& plant) const;
  [[nodiscard]] dmat4 placeOf(const GpuPlant& plant) const;
  [[nodiscard]] std::vector<uint> findBlown(const Cell& cell) const;
  void separatePlants(const gpu::Device& device, Cell& cell);
  void mergePlants(const gpu::Device& device, Cell& cell);
  /// The merging that is due: of cells that were written before, and of new ones.
  std::array<std::vector<GpuPlantJob>, 2> takeJobs(const Viewpoint& view);

  Vegetation source_;
  Soil soil_;
  uint seed_;
  float height_;
  vec2 wind_;
  dvec3 meanWind_{0};
  std::optional<WindField> field_;
  Box bounds_;  // of one plant, however it bends
  ProceduralMemory memory_;
  PlantMeshes meshes_;
  bool animated_;  // merged cells are written again as the wind and the eye move
  gpu::ImageRef mask_;
  std::map<Key, Cell> cells_;
  dvec3 eye_{0};
  double angle_ = 0;
  vec2 times_{0}, sharedTimes_{0};
  std::uint64_t sharedMoment_ = 0;
  bool sharedWritten_ = false;
  std::uint64_t moment_ = 0;  // counts the changes of the eye and the times
};

}  // namespace kerare
