#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "text.hpp"
#include "view/panels.hpp"
#include "view/theme.hpp"

namespace kerare::cli {
namespace {

void drawCameraControls(Document& document) {
  heading("Camera");
  ImGui::SetNextItemWidth(-5 * ImGui::GetFontSize());
  const std::vector<std::string>& names = document.cameraNames();
  if (ImGui::BeginCombo("##camera", document.followsCamera() ? "from the inputs" : "free")) {
    if (names.empty()) softText("The inputs have no cameras.");
    for (std::size_t i = 0; i < names.size(); ++i) {
      ImGui::PushID(static_cast<int>(i));
      if (selectableText(fmt::format("{} {}", i, names[i]), false)) document.followCamera(i);
      ImGui::PopID();
    }
    ImGui::EndCombo();
  }
  ImGui::SameLine();
  if (ImGui::Button("Reset", {-1, 0})) document.resetCamera();
  Camera camera = document.camera();
  constexpr double narrowest = 1, widest = 150;
  ImGui::SetNextItemWidth(-1);
  if (ImGui::SliderScalar("##fov", ImGuiDataType_Double, &camera.fov, &narrowest, &widest, "%.0f° field of view",
                          ImGuiSliderFlags_AlwaysClamp))
    document.moveCamera(camera);
}

std::string labelOf(const Scene& scene, NodeId id, const NodeInfo& node) {
  if (!node.name.empty()) return node.name;
  if (node.hasLight) return "(light)";
  if (scene.effect(id)) return "(effect)";
  if (node.triangles > 0) return "(mesh)";
  return node.parent == NodeId::None ? "(model)" : "(group)";
}

void drawSelection(const Session& session, const Scene& scene) {
  heading("Selection");
  if (session.selection == NodeId::None) {
    softText("Click an object in the picture, or a node below. F then fills the view with it.");
    return;
  }
  const NodeInfo node = scene.describe(session.selection);
  const auto [low, high] = scene.bounds(session.selection);
  plainText(labelOf(scene, session.selection, node), selectionColor);
  softText(node.hasLight ? fmt::format("A light of intensity {:g}", scene.light(session.selection).intensity)
                         : fmt::format("{:.3g} × {:.3g} × {:.3g} m, {}", high.x - low.x, high.y - low.y, high.z - low.z,
                                       node.triangles > 0 ? withCommas(node.triangles) + " triangles"
                                                          : withCommas(node.children.size()) + " children"));
}

}  // namespace

/// Only the rows of open nodes are kept, and only those in sight are drawn, so a scene may have millions.
void ScenePanel::listRows(const Scene& scene) {
  rows_.clear();
  std::vector<std::pair<NodeId, int>> pending{{NodeId::None, -1}};
  while (!pending.empty()) {
    const auto [id, depth] = pending.back();
    pending.pop_back();
    const NodeInfo node = scene.describe(id);
    if (id != NodeId::None) rows_.push_back({id, labelOf(scene, id, node), depth, !node.children.empty()});
    if (id != NodeId::None && !open_.contains(id)) continue;
    for (std::size_t i = node.children.size(); i-- > 0;) pending.emplace_back(node.children[i], depth + 1);
  }
}

void ScenePanel::drawTree(Session& session) {
  const Scene& scene = session.document().scene();
  const float pitch = ImGui::GetTextLineHeightWithSpacing();
  if (std::exchange(revealed_, session.selection) != session.selection && session.selection != NodeId::None) {
    for (NodeId above = session.selection; (above = scene.describe(above).parent) != NodeId::None;) open_.insert(above);
    listRows(scene);
    const auto row = std::ranges::find(rows_, session.selection, &Row::node) - rows_.begin();
    ImGui::SetScrollY(static_cast<float>(row) * pitch - ImGui::GetWindowHeight() / 2);
  }
  NodeId toggled = NodeId::None;
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(rows_.size()), pitch);
  while (clipper.Step()) {
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
      const Row& row = rows_[static_cast<std::size_t>(i)];
      ImGui::SetCursorPosX(static_cast<float>(std::min(row.depth, 14)) * ImGui::GetFontSize());
      const bool open = open_.contains(row.node);
      ImGui::SetNextItemOpen(open);
      ImGui::PushID(i);
      const ImGuiTreeNodeFlags flags =
          ImGuiTreeNodeFlags_NoTreePushOnOpen | (row.hasChildren ? 0 : ImGuiTreeNodeFlags_Leaf);
      if (ImGui::TreeNodeEx("##arrow", flags) != open && row.hasChildren) toggled = row.node;
      ImGui::SameLine();
      if (selectableText(row.label, row.node == session.selection)) revealed_ = session.selection = row.node;
      ImGui::PopID();
    }
  }
  if (toggled == NodeId::None) return;
  if (open_.erase(toggled) == 0) open_.insert(toggled);
  listRows(scene);
}

void ScenePanel::draw(Session& session) {
  const Scene& scene = session.document().scene();
  if (std::exchange(generation_, session.generation()) != session.generation()) {
    const std::vector<NodeId> roots = scene.describe(NodeId::None).children;
    open_ = {roots.begin(), roots.end()};
    statistics_ = scene.statistics();
    listRows(scene);
  }
  drawCameraControls(session.document());
  drawSelection(session, scene);
  fields_.draw(session);
  heading("Nodes");
  softText(fmt::format("Triangles: {}\nInstances: {}   Materials: {}   Lights: {}", withCommas(statistics_.triangles),
                       withCommas(statistics_.instances), withCommas(statistics_.materials),
                       withCommas(statistics_.lights)));
  // Open fields may fill the panel, and then push the tree below its foot.
  const float height = std::max(ImGui::GetContentRegionAvail().y, 8 * ImGui::GetFontSize());
  if (ImGui::BeginChild("tree", {0, height})) drawTree(session);
  ImGui::EndChild();
}

}  // namespace kerare::cli
