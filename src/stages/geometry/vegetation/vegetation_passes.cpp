// The part of VegetationStage that writes the vertices of the plants it has chosen.

#include <algorithm>

#include "shaders.hpp"
#include "stages/geometry/vegetation/vegetation.hpp"

namespace kerare {
namespace {

constexpr std::size_t maxPlantJobsInADispatch = 4096;

}  // namespace

std::array<std::vector<GpuPlantJob>, 2> VegetationStage::takeJobs(const Viewpoint& view) {
  std::array<std::vector<GpuPlantJob>, 2> jobs;
  for (auto& [key, cell] : cells_) {
    if (cell.jobs.empty()) continue;
    const bool matters = source_.castsShadows || view.sees(soil_.position + cell.bounds.center(), cell.bounds.radius());
    if (cell.written && !(animated_ && cell.moment != moment_ && matters)) continue;
    for (GpuPlantJob job : cell.jobs) {
      job.nextLevelAt = startOfLevel(static_cast<std::size_t>(cell.level) + 1);
      jobs[cell.written ? 0 : 1].push_back(job);
    }
    cell.written = true;
    cell.moment = moment_;
  }
  return jobs;
}

void VegetationStage::add(Graph& graph, const FrameContext& frame, const GpuWind& field) {
  const dvec2 seconds(frame.world.content().time, frame.world.timeAt(frame.previousRevision));
  const vec2 times = sways() ? glm::mod(seconds, double{WIND_PERIOD}) : dvec2(0);
  if (std::exchange(times_, times) != times) ++moment_;

  const auto jobs = takeJobs(frame.view);
  const bool anySeparate =
      std::ranges::any_of(cells_, [](const auto& entry) { return entry.second.level == separate; });
  // In a field, they follow the wind at the eye.
  const bool bendsShared =
      anySeparate && (!sharedWritten_ || sharedTimes_ != times || (field_ && sharedMoment_ != moment_));
  if (jobs[0].empty() && jobs[1].empty() && !bendsShared) {
    graph.skip("vegetation", "no plant in view has moved, so the vertices of an earlier frame still hold");
    return;
  }

  writeProcedural(graph, memory_, "grow plants", [&](const auto& newPass) {
    const auto dispatch = [&](const gpu::Program& program, std::span<const GpuPlantJob> all, uint threads) {
      for (std::size_t first = 0; first < all.size(); first += maxPlantJobsInADispatch) {
        const auto some = all.subspan(first, std::min(maxPlantJobsInADispatch, all.size() - first));
        const Buffer list = graph.upload("plant jobs", gpu::bytesOf(some));
        Pass pass = newPass();
        const PlantParams params{.jobs = pass.read(list),
                                 .field = field,
                                 .eye = eye_,
                                 .reach = source_.distance > 0 ? source_.distance : 1e30F,
                                 .wind = wind_,
                                 .times = times,
                                 .height = height_,
                                 .variation = source_.variation,
                                 .bending = source_.bending / 10,
                                 .elapsed = static_cast<float>(seconds.x - seconds.y)};
        pass.dispatch(program.with("IN_A_FIELD", field_.has_value()), params,
                      uvec2(divideUp<uint>(threads, PLANT_GROUP), some.size()));
      }
    };
    for (const bool isNew : {false, true})
      dispatch(shaders::mergePlants.with("FIRST_TIME", isNew).with("ANIMATED", animated_), jobs[isNew ? 1 : 0],
               CELL_PLANTS);
    if (!bendsShared) return;
    for (std::size_t first = 0; first < meshes_.sharedJobs.size(); first += PLANT_VARIANTS) {
      const auto variants = std::span(meshes_.sharedJobs).subspan(first, PLANT_VARIANTS);
      dispatch(shaders::swayPlants.with("FIRST_TIME", !sharedWritten_), variants, variants[0].vertexCount);
    }
    std::vector<GpuPlantJob> blown;
    for (const auto& [key, cell] : cells_) blown.insert(blown.end(), cell.blownJobs.begin(), cell.blownJobs.end());
    if (!blown.empty())
      dispatch(shaders::swayPlants.with("FIRST_TIME", true), blown,
               std::ranges::max(blown, {}, &GpuPlantJob::vertexCount).vertexCount);
    sharedWritten_ = true;
    sharedMoment_ = moment_;
    sharedTimes_ = times;
  });
}

}  // namespace kerare
