// kerare._core: what the generator has bound, and what it cannot. module.pyi has the types of the latter.

#include "calls.hpp"

namespace kerare::python {

void perform(Gil gil, Turn* turn, const std::function<void()>& work) {
  if (gil == Gil::Held) return work();
  if (mustEnd()) checkSignals();
  const WithoutGil released;
  const TakenTurn taken(turn);
  work();
}

void define(nb::module_& module, const char* name, std::function<nb::object(const nb::args&)> function) {
  module.def(name, [function = std::move(function)](const nb::args& given) { return function(given); });
}

namespace {

template <typename Asset>
Handle shared(Asset&& asset) {
  return {std::make_shared<const Asset>(std::forward<Asset>(asset)), handleName<Asset>};
}

/// An asset's own memory, which the array keeps alive.
template <typename Number>
nb::object viewOf(nb::handle owner, const std::vector<Number>& values, std::vector<std::size_t> shape) {
  return nb::cast(nb::ndarray<nb::numpy, const Number>(values.data(), shape.size(), shape.data(), owner));
}

template <typename Asset, typename Number>
void bindGrid(nb::module_& module, const char* make, const char* view, std::vector<Number> Asset::* values,
              std::size_t channels) {
  bindFunction(
      module, make,
      +[](unsigned width, unsigned height, std::vector<Number> given) {
        return shared(Asset{width, height, std::move(given)});
      },
      {"width", "height", "values"}, Gil::Held);
  module.def(view, [=](nb::handle self) {
    const Asset& asset = handleOf<Asset>(self, {"self"}).template as<Asset>();
    std::vector<std::size_t> shape{asset.height, asset.width};
    if (channels > 1) shape.push_back(channels);
    return viewOf(self.attr("_native"), asset.*values, shape);
  });
}

void bindAssets(nb::module_& module) {
  bindGrid(module, "make_bitmap", "view_bitmap", &Bitmap::rgba, 4);
  bindGrid(module, "make_panorama", "view_panorama", &Panorama::rgb, 3);
  bindGrid(module, "make_height_map", "view_height_map", &HeightMap::values, 1);
  bindGrid(module, "make_light_profile", "view_light_profile", &LightProfile::candela, 1);
  bindFunction(
      module, "make_strands",
      +[](std::vector<float> points, std::vector<std::uint32_t> counts) {
        return shared(Strands{std::move(points), std::move(counts)});
      },
      {"points", "counts"}, Gil::Held);
  bindFunction(
      module, "make_vector_field",
      +[](std::array<unsigned, 3> size, Bounds bounds, std::vector<float> xyz) {
        return shared(VectorField{size[2], size[1], size[0], bounds, std::move(xyz)});
      },
      {"size", "bounds", "vectors"}, Gil::Held);
}

/// As `Scene::load`, but it can be interrupted, and other threads may use the scene meanwhile.
Handle loadInterruptibly(const std::filesystem::path& path, const LoadOptions& options) {
  Handle handle(std::make_shared<Loading>(path, options), handleName<Loading>);
  for (std::chrono::microseconds pause(20); !handle.as<Loading>().ready();
       pause = std::min(pause * 5 / 4, std::chrono::microseconds(2000))) {
    std::this_thread::sleep_for(pause);
    checkSignals();
  }
  return handle;
}

void bindGenerated(nb::module_& module) {  // NOLINT(readability-function-size)
#include "api_bindings.inc"
}

}  // namespace
}  // namespace kerare::python

NB_MODULE(_core, module) {  // NOLINT
  using namespace kerare::python;
  // Python frees no module's globals for sure.
  nb::set_leak_warnings(false);
  nb::class_<Handle>(module, "Handle").def_prop_ro("address", [](const Handle& handle) {
    return reinterpret_cast<std::uintptr_t>(handle.object.get());
  });
  module.def("note_fork", noteFork);
  module.def("wind_down", windDown);
  bindFunction(module, "copy_scene", +[](const kerare::Scene& scene) { return scene; }, {"self"}, Gil::Held);
  bindFunction(
      module, "copy_settings", +[](const kerare::Settings& settings) { return settings; }, {"self"}, Gil::Held);
  bindFunction(module, "read_model", &loadInterruptibly, {"path", "options"}, Gil::Released);
  module.def("add_model", [](const Handle& model, nb::handle scene) {
    if (model.kind != handleName<kerare::Loading>) throw nb::type_error("not a model");
    auto node = model.as<kerare::Loading>().addTo(handleOf<kerare::Scene>(scene, {"self"}).as<kerare::Scene>());
    issueWarnings();
    return toPython(node);
  });
  bindAssets(module);
  bindGenerated(module);
  takeOverErrorsAndWarnings();
}
