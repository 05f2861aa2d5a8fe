#include "view/keys.hpp"

#include <imgui.h>

#include <array>
#include <utility>

#include "view/glfw.hpp"

namespace kerare::cli {
namespace {

#if IMGUI_VERSION_NUM >= 18700
constexpr ImGuiKey keypadEnter = ImGuiKey_KeypadEnter;
#else
constexpr ImGuiKey keypadEnter = ImGuiKey_KeyPadEnter;
#endif

constexpr std::array<std::pair<ImGuiKey, int>, 19> editingKeys{{{ImGuiKey_Tab, GLFW_KEY_TAB},
                                                                {ImGuiKey_LeftArrow, GLFW_KEY_LEFT},
                                                                {ImGuiKey_RightArrow, GLFW_KEY_RIGHT},
                                                                {ImGuiKey_UpArrow, GLFW_KEY_UP},
                                                                {ImGuiKey_DownArrow, GLFW_KEY_DOWN},
                                                                {ImGuiKey_Home, GLFW_KEY_HOME},
                                                                {ImGuiKey_End, GLFW_KEY_END},
                                                                {ImGuiKey_Delete, GLFW_KEY_DELETE},
                                                                {ImGuiKey_Backspace, GLFW_KEY_BACKSPACE},
                                                                {ImGuiKey_Space, GLFW_KEY_SPACE},
                                                                {ImGuiKey_Enter, GLFW_KEY_ENTER},
                                                                {ImGuiKey_Escape, GLFW_KEY_ESCAPE},
                                                                {keypadEnter, GLFW_KEY_KP_ENTER},
                                                                {ImGuiKey_A, GLFW_KEY_A},
                                                                {ImGuiKey_C, GLFW_KEY_C},
                                                                {ImGuiKey_V, GLFW_KEY_V},
                                                                {ImGuiKey_X, GLFW_KEY_X},
                                                                {ImGuiKey_Y, GLFW_KEY_Y},
                                                                {ImGuiKey_Z, GLFW_KEY_Z}}};

#if IMGUI_VERSION_NUM >= 18700

ImGuiKey imguiKeyOf(int key) {
  if (key >= GLFW_KEY_A && key <= GLFW_KEY_Z) return static_cast<ImGuiKey>(ImGuiKey_A + key - GLFW_KEY_A);
  for (const auto& [theirs, ours] : editingKeys) {
    if (ours == key) return theirs;
  }
  switch (key) {
    case GLFW_KEY_F12: return ImGuiKey_F12;
    case GLFW_KEY_LEFT_CONTROL:
    case GLFW_KEY_RIGHT_CONTROL: return ImGuiMod_Ctrl;
    case GLFW_KEY_LEFT_SHIFT:
    case GLFW_KEY_RIGHT_SHIFT: return ImGuiMod_Shift;
    default: return ImGuiKey_None;
  }
}

}  // namespace

void mapKeys() {}

void setKey(int key, bool down) { ImGui::GetIO().AddKeyEvent(imguiKeyOf(key), down); }

#else

int imguiKeyOf(int key) { return key; }

}  // namespace

void mapKeys() {
  for (const auto& [theirs, ours] : editingKeys) ImGui::GetIO().KeyMap[theirs] = ours;
}

void setKey(int key, bool down) {
  ImGuiIO& io = ImGui::GetIO();
  io.KeysDown[key] = down;
  io.KeyCtrl = io.KeysDown[GLFW_KEY_LEFT_CONTROL] || io.KeysDown[GLFW_KEY_RIGHT_CONTROL];
  io.KeyShift = io.KeysDown[GLFW_KEY_LEFT_SHIFT] || io.KeysDown[GLFW_KEY_RIGHT_SHIFT];
}

#endif

bool isKeyDown(int key) { return ImGui::IsKeyDown(imguiKeyOf(key)); }

bool wasKeyPressed(int key) { return ImGui::IsKeyPressed(imguiKeyOf(key), false); }

}  // namespace kerare::cli
