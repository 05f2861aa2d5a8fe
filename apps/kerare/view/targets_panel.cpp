#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "breakdowns.hpp"
#include "view/panels.hpp"
#include "view/theme.hpp"

namespace kerare::cli {
namespace {

void drawRangeControls(Contents::Look& look, Contents::Range range) {
  bool automatic = !look.range;
  if (ImGui::Checkbox("Automatic range", &automatic)) look.range = automatic ? std::nullopt : std::optional(range);
  range = look.range.value_or(range);
  const auto speed = static_cast<float>(std::max(std::abs(range.high - range.low), 1e-9) / 200);
  constexpr double least = -1e30, greatest = 1e30;
  const auto drag = [&](const char* id, double& end, const char* format) {
    return ImGui::DragScalar(id, ImGuiDataType_Double, &end, speed, &least, &greatest, format,
                             ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat);
  };
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x / 2);
  if (drag("##low", range.low, "from %.4g")) look.range = range;
  ImGui::SameLine();
  if (drag("##high", range.high, "to %.4g")) look.range = range;
}

void drawLookControls(Session& session, const Contents& contents) {
  Contents::Look& look = session.probe.look;
  const std::vector<Contents::View> views = contents.views();
  const auto nameOf = [](const Contents::View& view) {
    return view.name.empty() ? "whole" : view.name + (view.isChannel ? " channel" : "");
  };
  const Contents::View& shown = views[std::min<std::size_t>(look.view, views.size() - 1)];
  ImGui::PushItemWidth(-1);
  if (ImGui::BeginCombo("##view", nameOf(shown).c_str(), ImGuiComboFlags_HeightLarge)) {
    for (unsigned i = 0; i < views.size(); ++i) {
      if (ImGui::Selectable(nameOf(views[i]).c_str(), i == look.view))
        look = {.view = i, .level = look.level, .largestSide = look.largestSide};
    }
    ImGui::EndCombo();
  }
  const unsigned first = 0;
  const unsigned last = contents.levels() - 1;
  if (last > 0)
    ImGui::SliderScalar("##level", ImGuiDataType_U32, &look.level, &first, &last, "level %u",
                        ImGuiSliderFlags_AlwaysClamp);
  if (session.progress().range) drawRangeControls(look, *session.progress().range);
  ImGui::PopItemWidth();
  softText(shown.legend);
}

void drawTarget(Session& session, const Breakdown& frame) {
  const std::string& target = session.probe.target;
  const auto resource = std::ranges::find(frame.resources, target, &Breakdown::Resource::name);
  heading(target.empty() ? "No target" : target.c_str());
  if (resource == frame.resources.end()) {
    softText(target.empty() ? "Choose a render target above to see what the frame holds on the way to its picture."
                            : "This frame does not have it.");
    return;
  }
  softText(resource->description + "\n" + shapeOf(*resource));
  if (const Contents* contents = findContents(frame, target)) drawLookControls(session, *contents);
}

}  // namespace

void drawTargetsPanel(Session& session) {
  constexpr unsigned largestSideShown = 2560;
  Probe& probe = session.probe;
  probe.listsFrame = true;
  const std::shared_ptr<const Breakdown> frame = session.progress().breakdown;
  if (!frame) return;

  heading("Render targets");
  ImGui::BeginChild("targets", {0, ImGui::GetContentRegionAvail().y * 0.58F});
  if (ImGui::Selectable("none: the converged picture", probe.target.empty())) probe.target.clear();
  for (const Breakdown::Resource& resource : frame->resources) {
    if (resource.format.empty()) continue;
    if (ImGui::Selectable(resource.name.c_str(), resource.name == probe.target)) {
      probe.target = resource.name;
      probe.look = {.largestSide = largestSideShown};
    }
    tooltip(resource.description);
    ImGui::SameLine(ImGui::GetContentRegionMax().x - ImGui::CalcTextSize(resource.format.c_str()).x);
    plainText(resource.format, ImGui::GetColorU32(ImGuiCol_TextDisabled));
  }
  ImGui::EndChild();
  drawTarget(session, *frame);
}

}  // namespace kerare::cli
