#include "api/demo_models.hpp"
#include "core/build_options.hpp"
#include "kerare/scene.hpp"
#include "scene/plant.hpp"

namespace kerare {

std::vector<std::string> demoNames() { return {}; }
Model modelOfDemo(std::string_view) { failWithout("KERARE_DEMOS"); }
SceneFile directionOfDemo(std::string_view) { failWithout("KERARE_DEMOS"); }
Plant makeDemoPlant(std::string_view) { failWithout("KERARE_DEMOS"); }

}  // namespace kerare
