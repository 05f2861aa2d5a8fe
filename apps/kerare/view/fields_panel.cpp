// The widgets of lights, effects, materials and outdoor things, which follow from the library's tables of fields.

#include <algorithm>
#include <utility>

#include "kerare/fields.hpp"
#include "view/panels.hpp"
#include "view/theme.hpp"
#include "view/widgets.hpp"

namespace kerare::cli {
namespace {

/// Side by side, one for each number or colour.
bool editNumbers(FieldInfo& field) {
  const bool color = field.type == FieldInfo::Type::Color;
  const std::size_t count = field.value.size() / (color ? 3 : 1);
  const NumberScale scale{field.low, field.high, field.type == FieldInfo::Type::Integer, count == 1 ? field.unit : ""};
  const float width = ImGui::GetContentRegionAvail().x / static_cast<float>(count);
  bool changed = false;
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) ImGui::SameLine(0, 1);
    ImGui::SetNextItemWidth(std::max(width - 1, 1.0F));
    ImGui::PushID(static_cast<int>(i));
    changed |= color ? colorWidget(scale, std::span(field.value).subspan(3 * i).first<3>())
                     : numberWidget(scale, field.value[i]);
    ImGui::PopID();
  }
  return changed;
}

bool editField(FieldInfo& field) {
  if (field.type == FieldInfo::Type::Flag) {
    bool on = field.value[0] != 0;
    const bool changed = ImGui::Checkbox("##value", &on);
    field.value[0] = on ? 1 : 0;
    return changed;
  }
  if (field.type != FieldInfo::Type::Choice) return editNumbers(field);
  std::string choice = field.choices[static_cast<std::size_t>(field.value[0])];
  ImGui::SetNextItemWidth(-1);
  if (!choiceWidget(field.choices, choice)) return false;
  field.value[0] = static_cast<double>(std::ranges::find(field.choices, choice) - field.choices.begin());
  return true;
}

/// A folding section. Returns the field that the user has changed, if any.
std::optional<FieldInfo> drawFieldRows(const std::string& title, std::vector<FieldInfo> fields, bool editable) {
  std::optional<FieldInfo> changed;
  if (!ImGui::TreeNodeEx(title.c_str(), ImGuiTreeNodeFlags_NoTreePushOnOpen, "%s", title.c_str())) return changed;
  if (!editable) softText("A saved scene file could not hold a change to these.");
  ImGui::PushID(title.c_str());
  for (FieldInfo& field : fields) {
    std::string label = field.key;
    std::ranges::replace(label, '_', ' ');
    ImGui::AlignTextToFramePadding();
    plainText(label);
    tooltip(field.key + (field.unit.empty() ? "" : " (" + field.unit + ")") + "\n" + field.help);
    ImGui::SameLine(ImGui::GetWindowWidth() * 0.46F);
    ImGui::PushID(field.key.c_str());
    ImGui::BeginDisabled(!editable);
    if (editField(field)) changed = field;
    ImGui::EndDisabled();
    ImGui::PopID();
  }
  ImGui::PopID();
  return changed;
}

/// `store` puts `thing` back into the scene once it has changed.
template <typename Thing>
void drawFieldsOf(Session& session, const std::string& title, Thing& thing, const std::function<void(Scene&)>& store) {
  const std::optional<FieldInfo> changed = drawFieldRows(title, describeFields(thing), store != nullptr);
  if (!changed) return;
  session.attempt([&] {
    setField(thing, changed->key, changed->value);
    session.document().editScene(store);
  });
}

void drawOutdoorFields(Session& session, const Scene& scene) {
  Environment environment = scene.environment();
  if (environment.sky)
    drawFieldsOf(session, "Sky", *environment.sky, [&](Scene& edited) { edited.setEnvironment(environment); });
  Outdoors outdoors = scene.outdoors();
  if (outdoors.windField) drawFieldsOf(session, "Wind field", *outdoors.windField, nullptr);
  if (outdoors.terrain) drawFieldsOf(session, "Terrain", *outdoors.terrain, nullptr);
  for (std::size_t i = 0; i < outdoors.vegetation.size(); ++i)
    drawFieldsOf(session, "Vegetation " + std::to_string(i + 1), outdoors.vegetation[i], nullptr);
  for (std::size_t i = 0; i < outdoors.waters.size(); ++i)
    drawFieldsOf(session, "Water " + std::to_string(i + 1), outdoors.waters[i], nullptr);
}

/// A scene file finds a material by its name within its model.
bool canBeSingledOut(const Scene& scene, NodeId node, const std::string& name) {
  while (scene.describe(node).parent != NodeId::None) node = scene.describe(node).parent;
  const auto named = [&](MaterialId id) { return name.empty() || scene.material(id).name == name; };
  return std::ranges::count_if(scene.materials(node), named) == 1;
}

}  // namespace

void FieldsPanel::listMaterials(const Session& session, const Scene& scene) {
  constexpr std::size_t mostShown = 8;
  materials_.clear();
  if (session.selection == NodeId::None || scene.describe(session.selection).triangles == 0) return;
  for (const MaterialId id : scene.materials(session.selection)) {
    if (materials_.size() < mostShown)
      materials_.emplace_back(id, canBeSingledOut(scene, session.selection, scene.material(id).name));
  }
}

void FieldsPanel::draw(Session& session) {
  const Scene& scene = session.document().scene();
  const NodeId node = session.selection;
  if (const std::pair now(session.generation(), node); std::exchange(listedFor_, now) != now)
    listMaterials(session, scene);
  if (node == NodeId::None) return drawOutdoorFields(session, scene);

  // A scene file can change its own lights and effects, but not those inside a model.
  const NodeInfo info = scene.describe(node);
  using Store = std::function<void(Scene&)>;
  const auto unless = [](bool fixed, const Store& store) { return fixed ? nullptr : store; };
  if (info.hasLight) {
    Light light = scene.light(node);
    const Store store = unless(info.parent != NodeId::None, [&](Scene& edited) { edited.setLight(node, light); });
    drawFieldsOf(session, "Light", light, store);
    drawFieldsOf(session, "Shaft", light.shaft, store);
  }
  if (std::optional<Effect> effect = scene.effect(node)) {
    const Store store = unless(info.parent != NodeId::None, [&](Scene& edited) { edited.setEffect(node, *effect); });
    std::visit([&](auto& kind) { drawFieldsOf(session, "Effect", kind, store); }, *effect);
  }
  for (std::size_t i = 0; i < materials_.size(); ++i) {
    Material material = scene.material(materials_[i].first);
    const Store store = [&](Scene& edited) { edited.setMaterial(materials_[i].first, material); };
    ImGui::PushID(static_cast<int>(i));
    drawFieldsOf(session, "Material " + material.name, material, unless(!materials_[i].second, store));
    ImGui::PopID();
  }
}

}  // namespace kerare::cli
