#include "view/widgets.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "values.hpp"

namespace kerare::cli {
namespace {

/// Four digits are all that a hand can choose.
double tidied(const NumberScale& scale, double number) {
  const double tidy = scale.whole ? std::round(number) : parseNumber("a slider", fmt::format("{:.4g}", number));
  return std::clamp(tidy, scale.low, scale.high);
}

}  // namespace

bool choiceWidget(const std::vector<std::string>& choices, std::string& value) {
  if (!ImGui::BeginCombo("##value", value.c_str(), ImGuiComboFlags_HeightLargest)) return false;
  const std::string before = value;
  for (const std::string& choice : choices) {
    if (ImGui::Selectable(choice.c_str(), choice == before)) value = choice;
  }
  ImGui::EndCombo();
  return value != before;
}

bool numberWidget(const NumberScale& scale, double& value) {
  std::string format = scale.whole ? "%.0f " : "%.4g ";
  for (const char c : scale.unit) format += c == '%' ? "%%" : std::string(1, c);
  const double low = std::max(scale.low, -1e30);
  const double high = std::min(scale.high, 1e30);
  // Over a wide range, most of a straight scale would be spent on values that nobody wants.
  const bool wide = high - low > 400 || (low > 0 && high > 100 * low);
  const bool boundless = high - low > 1e7;
  const double speed = value != 0 && std::isfinite(value) ? std::abs(value) / 100 : 0.01;
  const ImGuiSliderFlags flags = ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat;
  const bool changed = boundless
                           ? ImGui::DragScalar("##value", ImGuiDataType_Double, &value, static_cast<float>(speed), &low,
                                               &high, format.c_str(), flags)
                           : ImGui::SliderScalar("##value", ImGuiDataType_Double, &value, &low, &high, format.c_str(),
                                                 flags | (wide ? ImGuiSliderFlags_Logarithmic : 0));
  if (!changed || !std::isfinite(value)) return false;
  value = tidied(scale, value);
  return true;
}

bool colorWidget(const NumberScale& scale, std::span<double, 3> rgb) {
  std::array channels{static_cast<float>(rgb[0]), static_cast<float>(rgb[1]), static_cast<float>(rgb[2])};
  if (!ImGui::ColorEdit3("##value", channels.data(),
                         ImGuiColorEditFlags_Float | ImGuiColorEditFlags_HDR | ImGuiColorEditFlags_NoInputs))
    return false;
  if (!std::ranges::all_of(channels, [](float channel) { return std::isfinite(channel); })) return false;
  for (std::size_t i = 0; i < 3; ++i) rgb[i] = tidied(scale, channels[i]);
  return true;
}

}  // namespace kerare::cli
