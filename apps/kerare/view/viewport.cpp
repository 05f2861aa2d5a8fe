#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "view/keys.hpp"
#include "view/navigation.hpp"
#include "view/panels.hpp"
#include "view/theme.hpp"

namespace kerare::cli {
namespace {

/// The part of the window that the picture fills.
struct Area {
  ImVec2 corner, size;

  [[nodiscard]] ImVec2 at(float across, float down) const {
    return {corner.x + across * size.x, corner.y + down * size.y};
  }
  [[nodiscard]] ImVec2 pixelOf(ScreenPlace place) const {
    return {at(0.5F, 0).x + static_cast<float>(place.x) * size.y / 2,
            at(0, 0.5F).y - static_cast<float>(place.y) * size.y / 2};
  }
  [[nodiscard]] ScreenPlace placeOf(ImVec2 pixel) const {
    return {static_cast<double>(2 * (pixel.x + 0.5F - at(0.5F, 0).x) / size.y),
            static_cast<double>(2 * (at(0, 0.5F).y - pixel.y - 0.5F) / size.y)};
  }
};

/// A render target keeps its own shape.
void drawPicture(const Session& session, Window& window, const Area& area) {
  const auto& picture = session.progress().picture;
  if (!picture) return;
  Area shown = area;
  if (!session.probe.target.empty()) {
    const ImVec2 own(static_cast<float>(picture->width), static_cast<float>(picture->height));
    const float fit = std::min(area.size.x / own.x, area.size.y / own.y);
    shown.size = {own.x * fit, own.y * fit};
    shown.corner = {area.at(0.5F, 0).x - shown.size.x / 2, area.at(0, 0.5F).y - shown.size.y / 2};
  }
  ImGui::GetWindowDrawList()->AddImage(window.textureOf(picture, session.progress().frame), shown.corner,
                                       shown.at(1, 1));
}

void drawBox(const Bounds& box, const Camera& camera, const Area& area, float scale) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const auto corner = [&](unsigned bits) {
    return Vec3{(bits & 1U) != 0 ? box.high.x : box.low.x, (bits & 2U) != 0 ? box.high.y : box.low.y,
                (bits & 4U) != 0 ? box.high.z : box.low.z};
  };
  for (unsigned from = 0; from < 8; ++from) {
    for (const unsigned axis : {1U, 2U, 4U}) {
      const auto ends = (from & axis) == 0 ? project(camera, corner(from), corner(from | axis)) : std::nullopt;
      if (ends) list.AddLine(area.pixelOf(ends->first), area.pixelOf(ends->second), selectionColor, 1.5F * scale);
    }
  }
  // A light or an empty group is only a place.
  if (const auto place = box.low == box.high ? project(camera, box.low, box.low) : std::nullopt)
    list.AddCircle(area.pixelOf(place->first), 8 * scale, selectionColor, 0, 2 * scale);
}

/// A box of text, centred at this share of the area's height. Returns the room left below the text.
Area drawNotice(const std::string& text, ImU32 color, const Area& area, float down, ImVec2 roomBelow = {}) {
  const float margin = ImGui::GetFontSize();
  const float widest = std::max(area.size.x - 4 * margin, margin);
  ImVec2 size = ImGui::CalcTextSize(text.c_str(), nullptr, false, widest);
  size.x = std::max(size.x, std::min(roomBelow.x, widest));
  const ImVec2 corner(std::floor(area.at(0.5F, 0).x - size.x / 2),
                      std::floor(std::max(area.at(0, down).y - size.y / 2, area.corner.y + 2 * margin)));
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled({corner.x - margin, corner.y - margin},
                     {corner.x + size.x + margin, corner.y + size.y + roomBelow.y + margin}, IM_COL32(27, 30, 38, 240),
                     margin / 2);
  list.AddText(nullptr, 0, corner, color, text.c_str(), nullptr, widest);
  return {{corner.x, corner.y + size.y}, {size.x, roomBelow.y}};
}

/// Where a step cannot tell how far it has come, the bar only shows that work goes on.
void drawLoading(const Session::Step& step, double seconds, const Area& area) {
  const float font = ImGui::GetFontSize();
  const Area bar = drawNotice(fmt::format("{} ({:.0f} s)", step.label(), seconds), ImGui::GetColorU32(ImGuiCol_Text),
                              area, 0.5F, {22 * font, font});
  const double from = step.share > 0 ? 0 : 0.35 - 0.35 * std::cos(3 * seconds);
  const double to = step.share > 0 ? step.share : from + 0.3;
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled(bar.at(0, 0.55F), bar.at(1, 1), trackColor);
  list.AddRectFilled(bar.at(static_cast<float>(from), 0.55F), bar.at(static_cast<float>(to), 1), accentColor);
}

}  // namespace

void frameSelection(Session& session, double aspect) {
  const Scene& scene = session.document().scene();
  const Bounds box = session.selection != NodeId::None ? scene.bounds(session.selection) : scene.bounds();
  session.document().moveCamera(rounded(framing(session.cameraAsSeen(), box, aspect)));
}

void Viewport::fly(Session& session) {
  Document& document = session.document();
  const ImGuiIO& io = ImGui::GetIO();
  const auto axis = [](char more, char less) { return (isKeyDown(more) ? 1.0 : 0.0) - (isKeyDown(less) ? 1.0 : 0.0); };
  const Vec3 way{axis('D', 'A'), axis('E', 'Q'), axis('W', 'S')};
  // The S of Ctrl+S is often let go last.
  heldForShortcut_ = way != Vec3() && (heldForShortcut_ || io.KeyCtrl || io.WantTextInput);
  // The frame before the first may be long past.
  const double step = (io.KeyShift ? 2 : 0.5) * std::min(static_cast<double>(io.DeltaTime), flying_ ? 0.25 : 0.02);
  flying_ = way != Vec3() && !heldForShortcut_;
  if (flying_)
    document.moveCamera(rounded(shifted(session.cameraAsSeen(), {way.x * step, way.y * step, way.z * step})));
}

void Viewport::steer(Session& session, float height) {
  constexpr double radiansPerUnit = 1.6;
  const ImGuiIO& io = ImGui::GetIO();
  Document& document = session.document();
  if (ImGui::IsItemActivated()) {
    dragged_ = false;
    doubleClicked_ = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
  }
  if (ImGui::IsItemHovered() && io.MouseWheel != 0)
    document.moveCamera(rounded(dollied(session.cameraAsSeen(), std::pow(0.88, static_cast<double>(io.MouseWheel)))));
  if (!ImGui::IsItemActive() || ImGui::IsItemActivated()) return;

  // A click that slips by a pixel or two is still a click.
  dragged_ = dragged_ || !io.MouseDown[ImGuiMouseButton_Left] || ImGui::IsMouseDragging(ImGuiMouseButton_Left, 3);
  const ScreenPlace by{static_cast<double>(2 * io.MouseDelta.x / height),
                       static_cast<double>(-2 * io.MouseDelta.y / height)};
  if (!dragged_ || (by.x == 0 && by.y == 0)) return;
  if (io.MouseDown[ImGuiMouseButton_Right]) {
    document.moveCamera(rounded(turned(session.cameraAsSeen(), by.x * radiansPerUnit / 2, by.y * radiansPerUnit / 2)));
  } else if (io.MouseDown[ImGuiMouseButton_Middle] || io.KeyShift) {
    document.moveCamera(rounded(panned(session.cameraAsSeen(), by)));
  } else {
    document.moveCamera(rounded(orbited(session.cameraAsSeen(), -by.x * radiansPerUnit, -by.y * radiansPerUnit)));
  }
}

void Viewport::draw(Session& session, Window& window) {
  const Area area{ImGui::GetWindowPos(), ImGui::GetWindowSize()};
  ImGui::SetCursorScreenPos(area.corner);
  ImGui::InvisibleButton(
      "picture", area.size,
      ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
  steer(session, area.size.y);
  fly(session);
  if (ImGui::IsItemDeactivated() && !dragged_) {
    session.pick(
        throughPixel(session.cameraAsSeen(), area.placeOf(ImGui::GetIO().MousePos), static_cast<unsigned>(area.size.y)),
        doubleClicked_);
  }

  ImGui::PushClipRect(area.corner, area.at(1, 1), false);
  drawPicture(session, window, area);
  if (session.selection != NodeId::None && session.probe.target.empty())
    drawBox(session.document().scene().bounds(session.selection), session.progress().camera, area, window.scale());
  if (const auto step = session.loading()) {
    drawLoading(*step, session.loadingSeconds(), area);
  } else if (session.document().options().inputs.empty()) {
    drawNotice("Drop a model or a scene file here", ImGui::GetColorU32(ImGuiCol_Text), area, 0.5F);
  }
  if (const std::string problem = session.problem(); !problem.empty()) drawNotice(problem, alarmColor, area, 0);
  ImGui::PopClipRect();
}

}  // namespace kerare::cli
