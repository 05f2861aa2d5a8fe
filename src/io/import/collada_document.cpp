#include "io/import/collada_document.hpp"

#include <sstream>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace kerare {
namespace {

std::vector<double> numbersIn(pugi::xml_node element, std::size_t most) {
  std::vector<double> numbers;
  const char* text = element.child_value();
  for (char* end = nullptr; numbers.size() < most; text = end) {
    const double number = std::strtod(text, &end);
    if (end == text) break;
    numbers.push_back(number);
  }
  return numbers;
}

void setAttribute(pugi::xml_node element, const char* name, const std::string& value) {
  element.remove_attribute(name);
  element.append_attribute(name) = value.c_str();
}

/// Assimp takes a texture's wrapping only from Maya's extension.
void restateWrapping(pugi::xml_node texture) {
  const pugi::xml_node effect = texture.select_node("ancestor::effect").node();
  const std::string_view name = texture.attribute("texture").value();
  const pugi::xml_node sampler =
      effect.find_node([&](pugi::xml_node node) { return node.attribute("sid").value() == name; }).child("sampler2D");
  for (const auto& [key, axis] : {std::pair{"wrap_s", "U"}, {"wrap_t", "V"}}) {
    const std::string_view mode = trim(sampler.child_value(key));
    if (mode != "CLAMP" && mode != "MIRROR") continue;
    pugi::xml_node technique = texture.append_child("extra").append_child("technique");
    technique.append_attribute("profile") = "MAYA";
    technique.append_child(fmt::format("{}{}", mode == "CLAMP" ? "wrap" : "mirror", axis).c_str()).text() =
        mode == "MIRROR" ? 1 : 0;
  }
}

}  // namespace

ColladaDocument::ColladaDocument(std::string_view bytes) {
  // Assimp refuses a colour that begins with a blank.
  const pugi::xml_parse_result result =
      xml_.load_buffer(bytes.data(), bytes.size(), pugi::parse_default | pugi::parse_trim_pcdata);
  if (!result) {
    const auto line = 1 + std::ranges::count(bytes.substr(0, static_cast<std::size_t>(result.offset)), '\n');
    failInput("line {}: cut off, or not XML: {}", line, lowerCase(result.description()));
  }
  root_ = xml_.child("COLLADA");
  if (root_.empty()) failInput("its root element is not COLLADA");
  prepare(root_, 0);
  restateMorphs();
  for (const pugi::xpath_node& texture : root_.select_nodes("library_effects//texture"))
    restateWrapping(texture.node());
  if (!root_.child("library_controllers").first_child().empty()) return;
  for (const pugi::xpath_node& geometry : root_.select_nodes("library_geometries/geometry")) recentre(geometry.node());
}

void ColladaDocument::prepare(pugi::xml_node element, std::size_t depth) {
  if (depth > limits::nodeDepth) failInput("elements are nested more than {} deep", limits::nodeDepth);
  const std::string_view kind = element.name();
  std::string id = element.attribute("id").value();
  if (kind == "node" && (id.empty() || find(id).name() == kind))
    setAttribute(element, "id", id = fmt::format("kerare-node-{}", elements_.size()));
  if (kind == "geometry") setAttribute(element, "name", id);
  // Assimp 5.2 takes a missing one for zeros.
  if (kind == "skin" && element.child("bind_shape_matrix").empty())
    element.prepend_child("bind_shape_matrix").text() = "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1";
  // Some tools give a node the id of what it holds.
  if (!id.empty()) elements_.try_emplace(kind == "node" ? id : '#' + id, element);
  for (const pugi::xml_node child : element.children()) prepare(child, depth + 1);
}

/// Assimp 5.2 refuses a file with a morph. So it sees none, but a node for each target.
void ColladaDocument::restateMorphs() {
  for (const pugi::xpath_node& user :
       root_.select_nodes("library_controllers/controller/skin | .//instance_controller")) {
    const bool isSkin = std::string_view(user.node().name()) == "skin";
    const char* key = isSkin ? "source" : "url";
    const pugi::xml_node morph = find(user.node().attribute(key).value()).child("morph");
    if (morph.empty()) continue;
    setAttribute(user.node(), key, morph.attribute("source").value());
    if (!isSkin) user.node().set_name("instance_geometry");
  }
  const pugi::xml_node scene = find(root_.child("scene").child("instance_visual_scene").attribute("url").value());
  for (const pugi::xpath_node& found : root_.select_nodes("library_controllers/controller/morph")) {
    const pugi::xml_node element = found.node();
    Morph& morph = morphs_[find(element.attribute("source").value()).attribute("id").value()];
    const pugi::xml_node weights = inputOf(element.child("targets"), "MORPH_WEIGHT");
    morph = {.relative = std::string_view(element.attribute("method").value()) == "RELATIVE", .weightSource = weights};
    morph.weights = numbersIn(weights.child("float_array"), limits::morphTargets);
    std::istringstream names(inputOf(element.child("targets"), "MORPH_TARGET").first_child().child_value());
    for (std::string name; morph.targets.size() < morph.weights.size() && names >> name;) {
      pugi::xml_node holder = pugi::xml_node(scene).append_child("node");
      setAttribute(holder, "id", morph.targets.emplace_back(std::string(targetPrefix) + name));
      setAttribute(holder.append_child("instance_geometry"), "url", '#' + name);
    }
    element.parent().set_name("extra");
  }
}

pugi::xml_node ColladaDocument::inputOf(pugi::xml_node element, const char* semantic) const {
  return find(element.find_child_by_attribute("semantic", semantic).attribute("source").value());
}

const ColladaDocument::Morph* ColladaDocument::morphOf(const std::string& geometry) const {
  const auto found = morphs_.find(geometry);
  return found == morphs_.end() ? nullptr : &found->second;
}

/// A channel names a weight as `source(index)`.
pugi::xml_node ColladaDocument::weightSourceOf(std::string_view target) const {
  const pugi::xml_node element = find(fmt::format("#{}", target.substr(0, target.find('('))));
  return std::string_view(element.name()) == "float_array" ? element.parent() : element;
}

std::vector<ColladaDocument::WeightKeys> ColladaDocument::keysOf(const Morph& morph) const {
  std::vector<WeightKeys> all;
  for (const pugi::xpath_node& channel : root_.select_nodes("library_animations//channel[contains(@target, '(')]")) {
    const std::string target = channel.node().attribute("target").value();
    if (weightSourceOf(target) != morph.weightSource) continue;
    const auto numbers = [&](const char* semantic) {
      const pugi::xml_node source = inputOf(find(channel.node().attribute("source").value()), semantic);
      const std::vector<double> exact = numbersIn(source.child("float_array"), limits::accessorElements);
      return std::vector<float>(exact.begin(), exact.end());
    };
    all.push_back({std::strtoul(&target[target.find('(') + 1], nullptr, 10), numbers("INPUT"), numbers("OUTPUT")});
  }
  return all;
}

void ColladaDocument::recentre(pugi::xml_node geometry) {
  constexpr double farOff = 1e4;
  const pugi::xml_node source = inputOf(geometry.child("mesh").child("vertices"), "POSITION");
  const pugi::xml_node array = source.child("float_array");
  const std::vector<double> first = numbersIn(array, 3);
  if (first.size() < 3 || source.child("technique_common").child("accessor").attribute("stride").as_int() != 3) return;
  const dvec3 offset(first[0], first[1], first[2]);
  if (!isFinite(offset) || glm::length(offset) < farOff) return;
  std::string text;
  int axis = 0;
  for (const double number : numbersIn(array, limits::accessorElements))
    text += fmt::format("{} ", static_cast<float>(number - offset[std::exchange(axis, (axis + 1) % 3)]));
  array.text() = text.c_str();
  offsets_[geometry.attribute("id").value()] = offset;
}

std::string ColladaDocument::textForAssimp() const {
  std::ostringstream text;
  xml_.save(text, "", pugi::format_raw, pugi::encoding_utf8);
  return std::move(text).str();
}

pugi::xml_node ColladaDocument::find(std::string_view id) const {
  const auto found = elements_.find(id);
  return found == elements_.end() ? pugi::xml_node() : found->second;
}

std::string_view ColladaDocument::tool() const {
  return root_.child("asset").child("contributor").child_value("authoring_tool");
}

std::optional<std::vector<double>> ColladaDocument::localBindShapeOf(pugi::xml_node node) const {
  if (!fromBlender() || tool() < "Blender 2.8") return std::nullopt;
  const pugi::xml_node skin = find(node.child("instance_controller").attribute("url").value()).child("skin");
  const std::vector<double> numbers = numbersIn(skin.child("bind_shape_matrix"), 16);
  return numbers.size() == 16 ? std::optional(numbers) : std::nullopt;
}

double ColladaDocument::metresPerUnit() const {
  return root_.child("asset").child("unit").attribute("meter").as_double(1);
}

bool ColladaDocument::hasClips() const { return !root_.child("library_animation_clips").first_child().empty(); }

int ColladaDocument::firstUvSet() const {
  const char* path = "library_geometries/geometry/mesh/*/input[@semantic='TEXCOORD']";
  return root_.select_node(path).node().attribute("set").as_int();
}

dvec3 ColladaDocument::offsetOf(const std::string& geometry) const {
  const auto found = offsets_.find(geometry);
  return found == offsets_.end() ? dvec3(0) : found->second;
}

std::optional<dvec3> ColladaDocument::translationOf(pugi::xml_node node) {
  const pugi::xpath_node_set moves = node.select_nodes("matrix | translate | lookat");
  const pugi::xml_node first = node.select_node("matrix | translate | rotate | scale | skew").node();
  if (moves.size() != 1 || moves.first().node() != first) return std::nullopt;
  const std::vector<double> n = numbersIn(first, 16);
  if (n.size() == 16) return dvec3(n[3], n[7], n[11]);
  return n.size() == 3 ? std::optional(dvec3(n[0], n[1], n[2])) : std::nullopt;
}

void ColladaDocument::addOmissions(GlbBuilder& glb) const {
  for (const auto& [path, name] :
       {std::pair{"library_geometries/geometry/*[self::spline or self::brep or self::convex_mesh]",
                  "splines and solids"},
        {"library_geometries/geometry/mesh/polygons/ph", "holes in polygons"},
        {"library_animations//Name_array[contains(., 'BEZIER') or contains(., 'HERMITE') or contains(., 'STEP')]",
         "the easing between keys"},
        {"library_cameras//*[self::shiftx or self::shifty][. != 0]", "a camera's shift"},
        {"library_physics_models/*", "physics"},
        {"library_kinematics_models/*", "kinematics"},
        {"library_effects/effect[not(profile_COMMON)]", "shader programs"}}) {
    if (root_.select_node(path)) glb.omit(name);
  }
  for (const pugi::xpath_node& channel : root_.select_nodes("library_animations//channel")) {
    const std::string target = channel.node().attribute("target").value();
    if (find(target.substr(0, target.find('/'))).empty() && std::string_view(weightSourceOf(target).name()) != "source")
      glb.omit("the animation of anything but nodes and morphs");
  }
}

}  // namespace kerare
