#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "text.hpp"
#include "view/panels.hpp"
#include "view/theme.hpp"

namespace kerare::cli {
namespace {

void drawLane(const char* name, Activity::Lane lane, const std::vector<Activity::Span>& spans, double start,
              double length) {
  plainText(name, ImGui::GetColorU32(ImGuiCol_TextDisabled));
  ImGui::SameLine(5.2F * ImGui::GetFontSize());
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size(std::max(ImGui::GetContentRegionAvail().x, 1.0F), ImGui::GetTextLineHeight() * 1.2F);
  ImGui::Dummy(size);
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled(corner, {corner.x + size.x, corner.y + size.y}, groundColor);
  const auto xOf = [&](double time) {
    return corner.x + size.x * static_cast<float>(std::clamp((time - start) / length, 0.0, 1.0));
  };
  std::string pointedAt;
  for (const Activity::Span& span : spans) {
    if (span.lane != lane) continue;
    const ImVec2 from(xOf(span.start), corner.y);
    const ImVec2 to(std::max(xOf(span.end), from.x + 1), corner.y + size.y);
    list.AddRectFilled(from, to, colorOfName(span.name));
    if (ImGui::CalcTextSize(span.name.c_str()).x + 6 < to.x - from.x)
      list.AddText({from.x + 3, from.y + 1}, IM_COL32_WHITE, span.name.c_str());
    if (ImGui::IsMouseHoveringRect(from, to)) pointedAt = span.name + ": " + inMilliseconds(span.end - span.start);
  }
  tooltip(pointedAt);
}

void drawPassTimes(const Breakdown& frame) {
  double longest = 1e-9;
  for (const Breakdown::Pass& pass : frame.passes) longest = std::max(longest, pass.milliseconds);
  for (const Breakdown::Pass& pass : frame.passes) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float width = ImGui::GetContentRegionAvail().x * 0.72F * static_cast<float>(pass.milliseconds / longest);
    ImGui::GetWindowDrawList()->AddRectFilled(
        {corner.x, corner.y - 1}, {corner.x + std::max(width, 2.0F), corner.y + ImGui::GetTextLineHeight() + 2},
        colorOfName(pass.name));
    plainText("  " + pass.name);
    tooltip(pass.description);
    const std::string time = inMilliseconds(pass.milliseconds);
    ImGui::SameLine(ImGui::GetContentRegionMax().x - ImGui::CalcTextSize(time.c_str()).x);
    plainText(time);
  }
  for (const Breakdown::Stage& stage : frame.stages) {
    if (!stage.skipped.empty()) softText(fmt::format("{}: skipped, as {}.", stage.title, stage.skipped));
  }
}

}  // namespace

void ProfilerPanel::draw(Session& session) {
  session.probe.listsFrame = session.probe.timed = true;
  const Painter::Progress& progress = session.progress();
  ImGui::Checkbox("Keep drawing at full size", &session.probe.continuous);
  softText(fmt::format("{} of device memory, {} pipelines, on {}", inBytes(progress.report.deviceBytes),
                       progress.pipelines, session.deviceName()));

  heading("Threads");
  const auto length = static_cast<double>(spanMilliseconds_);
  const std::vector<Activity::Span> spans = session.activity().between(progress.endedAt - length, progress.endedAt);
  constexpr std::array lanes{std::pair{"window", Activity::Lane::Window}, std::pair{"loader", Activity::Lane::Loader},
                             std::pair{"renderer", Activity::Lane::Renderer},
                             std::pair{"device", Activity::Lane::Device}};
  for (const auto& [name, lane] : lanes) drawLane(name, lane, spans, progress.endedAt - length, length);
  ImGui::SetNextItemWidth(-1);
  ImGui::SliderFloat("##span", &spanMilliseconds_, 5, 20000, "the last %.0f ms",
                     ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);

  heading(fmt::format("Passes of a frame of {}", inMilliseconds(progress.milliseconds)).c_str());
  if (ImGui::BeginChild("passes") && progress.breakdown) drawPassTimes(*progress.breakdown);
  ImGui::EndChild();
}

}  // namespace kerare::cli
