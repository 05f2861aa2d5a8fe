#include "core/build_options.hpp"
#include "scene/ray_caster.hpp"
#include "scene/scene_data.hpp"
#include "services/rays/tracer.hpp"

namespace kerare {

std::shared_ptr<RayCaster> makeRayCaster() { return std::make_shared<RayCaster>(); }
std::optional<RayCaster::Found> RayCaster::cast(const Content&, const Query&) { failWithout("KERARE_EMBREE"); }
std::unique_ptr<Tracer> makeHostTracer(const TracedScene&) { failWithout("KERARE_EMBREE"); }

}  // namespace kerare
