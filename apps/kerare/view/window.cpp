#include "view/window.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include <algorithm>
#include <cstdlib>
#include <span>
#include <tuple>
#include <utility>

#include "kerare/error.hpp"
#include "kerare/vulkan.hpp"
#include "view/glfw.hpp"
#include "view/keys.hpp"
#include "view/theme.hpp"

namespace kerare::cli {
namespace {

constexpr int framesToSettle = 3;

[[noreturn]] void failToOpen(const char* what) {
  const char* cause = nullptr;
  glfwGetError(&cause);
  throw Error(Error::Kind::Device, fmt::format("{} ({}); `kerare render` makes pictures without one", what,
                                               cause != nullptr ? cause : "no cause is given"));
}

GLFWwindow* createWindow() {
  glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  GLFWwindow* handle = glfwCreateWindow(640, 480, "Kerare", nullptr, nullptr);
  if (handle == nullptr) failToOpen("cannot open a window");
  return handle;
}

RendererOptions forAWindow(RendererOptions options) {
  options.canPresent = [](void* instance, void* device, unsigned family) {
    return glfwGetPhysicalDevicePresentationSupport(static_cast<VkInstance>(instance),
                                                    static_cast<VkPhysicalDevice>(device), family) == GLFW_TRUE;
  };
  return options;
}

/// The window system's unit of length, in pixels.
double pixelsPerUnit(GLFWwindow* handle) {
  int units = 0;
  int pixels = 0;
  glfwGetWindowSize(handle, &units, nullptr);
  glfwGetFramebufferSize(handle, &pixels, nullptr);
  return units > 0 && pixels > 0 ? static_cast<double>(pixels) / units : 1;
}

bool looksTheSame(const Overlay& a, const Overlay& b) {
  const auto sameVertex = [](const Overlay::Vertex& p, const Overlay::Vertex& q) {
    return std::tie(p.x, p.y, p.u, p.v, p.color) == std::tie(q.x, q.y, q.u, q.v, q.color);
  };
  const auto sameBatch = [](const Overlay::Batch& p, const Overlay::Batch& q) {
    return std::tie(p.indexCount, p.picture, p.frame, p.left, p.top, p.right, p.bottom) ==
           std::tie(q.indexCount, q.picture, q.frame, q.left, q.top, q.right, q.bottom);
  };
  return a.width == b.width && a.height == b.height && a.indices == b.indices &&
         std::ranges::equal(a.vertices, b.vertices, sameVertex) && std::ranges::equal(a.batches, b.batches, sameBatch);
}

template <typename Item>
std::span<const Item> spanOf(const ImVector<Item>& items) {
  return {items.begin(), items.end()};
}

}  // namespace

Window::Glfw::Glfw() {
#if defined(__linux__) && defined(GLFW_PLATFORM)
  // Otherwise GLFW 3.4 tries Wayland first, whose library then complains on standard error.
  if (std::getenv("WAYLAND_DISPLAY") == nullptr) glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
  if (glfwInit() == GLFW_FALSE) failToOpen("there is no display for a window");
}

Window::Glfw::~Glfw() { glfwTerminate(); }

Window::Window(const RendererOptions& options)
    : handle_(createWindow(), glfwDestroyWindow),
      renderer_(forAWindow(options)),
      imgui_(ImGui::CreateContext(), ImGui::DestroyContext) {
  presenter_ = std::make_unique<Presenter>(renderer_, [this](VkInstance instance) {
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    if (glfwCreateWindowSurface(instance, handle_.get(), nullptr, &surface) != VK_SUCCESS)
      failToOpen("cannot draw into a window");
    return surface;
  });
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
  io.ConfigInputTextCursorBlink = false;  // blinking would keep the window from ever resting
  io.SetClipboardTextFn = [](void*, const char* text) { glfwSetClipboardString(nullptr, text); };
  io.GetClipboardTextFn = [](void*) { return glfwGetClipboardString(nullptr); };
  mapKeys();
  listen();
  followScale();
}

Window::~Window() = default;

void Window::listen() {
  using enum Input::Kind;
  GLFWwindow* handle = handle_.get();
  glfwSetWindowUserPointer(handle, this);
  static constexpr auto self = [](GLFWwindow* from) { return static_cast<Window*>(glfwGetWindowUserPointer(from)); };
  glfwSetCursorPosCallback(handle, [](GLFWwindow* from, double x, double y) {
    self(from)->inputs_.push_back({.kind = Move, .x = x, .y = y});
  });
  glfwSetScrollCallback(handle, [](GLFWwindow* from, double x, double y) {
    self(from)->inputs_.push_back({.kind = Scroll, .x = x, .y = y});
  });
  glfwSetMouseButtonCallback(handle, [](GLFWwindow* from, int button, int action, int) {
    if (button < ImGuiMouseButton_COUNT) self(from)->inputs_.push_back({Button, button, action == GLFW_PRESS});
  });
  glfwSetKeyCallback(handle, [](GLFWwindow* from, int key, int, int action, int) {
    if (key >= 0 && action != GLFW_REPEAT) self(from)->inputs_.push_back({Key, key, action == GLFW_PRESS});
  });
  glfwSetCharCallback(handle, [](GLFWwindow* from, unsigned code) {
    self(from)->inputs_.push_back({Character, static_cast<int>(code)});
  });
  glfwSetDropCallback(handle, [](GLFWwindow* from, int count, const char** paths) {
    self(from)->dropped_.insert(self(from)->dropped_.end(), paths, paths + count);
  });
  glfwSetWindowRefreshCallback(handle, [](GLFWwindow* from) { self(from)->shown_ = {}; });
}

void Window::followScale() {
  float scale = 1;
  glfwGetWindowContentScale(handle_.get(), &scale, nullptr);
  scale = std::clamp(scale, 1.0F, 4.0F);
  if (std::exchange(scale_, scale) != scale) textures_ = {{.picture = applyTheme(scale)}};
}

void Window::open(unsigned width, unsigned height) {
  const double unit = pixelsPerUnit(handle_.get());
  std::array<int, 2> size{static_cast<int>(width / unit), static_cast<int>(height / unit)};
  std::array<int, 2> room = size;
  if (GLFWmonitor* monitor = glfwGetPrimaryMonitor())
    glfwGetMonitorWorkarea(monitor, nullptr, nullptr, room.data(), &room[1]);
  glfwSetWindowSize(handle_.get(), std::max(std::min(size[0], room[0]), 1), std::max(std::min(size[1], room[1]), 1));
  glfwShowWindow(handle_.get());
  framesOwed_ = framesToSettle;
}

void Window::hide() {
  glfwHideWindow(handle_.get());
  glfwPollEvents();
}

void Window::setTitle(const std::string& title) { glfwSetWindowTitle(handle_.get(), title.c_str()); }
bool Window::closing() const { return glfwWindowShouldClose(handle_.get()) != 0; }
void Window::wake() { glfwPostEmptyEvent(); }
std::vector<std::string> Window::takeDropped() { return std::exchange(dropped_, {}); }

void Window::wait(std::optional<double> seconds) {
  if (!inputs_.empty()) framesOwed_ = framesToSettle;
  if (framesOwed_ > 0) {
    --framesOwed_;
    glfwPollEvents();
    return;
  }
  seconds ? glfwWaitEventsTimeout(*seconds) : glfwWaitEvents();
  framesOwed_ = seconds ? 0 : framesToSettle - 1;
}

/// ImGui sees only the state of each frame. So a frame ends with any press or release, and a quick click on a slow
/// machine is not lost.
void Window::feedInputs() {
  using enum Input::Kind;
  ImGuiIO& io = ImGui::GetIO();
  for (bool moved = false; !inputs_.empty();) {
    const Input input = inputs_.front();
    if (input.kind == Button && moved) break;
    inputs_.pop_front();
    if (input.kind == Move) {
      const double unit = pixelsPerUnit(handle_.get());
      io.MousePos = {static_cast<float>(input.x * unit), static_cast<float>(input.y * unit)};
      moved = true;
    } else if (input.kind == Scroll) {
      io.MouseWheel += static_cast<float>(input.y);
    } else if (input.kind == Character) {
      io.AddInputCharacter(static_cast<unsigned>(input.code));
    } else {
      if (input.kind == Button) io.MouseDown[input.code] = input.down;
      if (input.kind != Button) setKey(input.code, input.down);
      break;
    }
  }
}

void Window::beginFrame() {
  followScale();
  textures_.resize(1);
  int width = 0;
  int height = 0;
  glfwGetFramebufferSize(handle_.get(), &width, &height);
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = {static_cast<float>(width), static_cast<float>(height)};
  const double now = glfwGetTime();
  io.DeltaTime = static_cast<float>(std::max(now - std::exchange(lastFrame_, now), 1e-5));
  feedInputs();
  ImGui::NewFrame();
}

ImTextureID Window::textureOf(std::shared_ptr<const Picture> picture, PendingPicture frame) {
  return textureIdOf(
      textures_.emplace_back(Overlay::Batch{.picture = std::move(picture), .frame = std::move(frame)}).picture.get());
}

Overlay Window::overlay() const {
  const ImDrawData& drawn = *ImGui::GetDrawData();
  const auto toPixel = [](float place) { return static_cast<unsigned>(std::clamp(place, 0.0F, 1e6F)); };
  Overlay all{toPixel(drawn.DisplaySize.x), toPixel(drawn.DisplaySize.y)};
  for (const ImDrawList* list : std::span(drawn.CmdListsCount > 0 ? &drawn.CmdLists[0] : nullptr,
                                          static_cast<std::size_t>(drawn.CmdListsCount))) {
    for (const ImDrawCmd& command : list->CmdBuffer) {
      const auto texture = std::ranges::find_if(
          textures_, [&](const auto& known) { return textureIdOf(known.picture.get()) == command.GetTexID(); });
      const Overlay::Batch& shown = texture != textures_.end() ? *texture : textures_[0];
      const ImVec4 clip = command.ClipRect;
      all.batches.push_back({static_cast<std::uint32_t>(all.indices.size()), command.ElemCount,
                             shown.frame ? nullptr : shown.picture, toPixel(clip.x), toPixel(clip.y), toPixel(clip.z),
                             toPixel(clip.w), shown.frame});
      for (const ImDrawIdx index : spanOf(list->IdxBuffer).subspan(command.IdxOffset, command.ElemCount))
        all.indices.push_back(static_cast<std::uint32_t>(all.vertices.size()) + command.VtxOffset + index);
    }
    for (const ImDrawVert& vertex : list->VtxBuffer)
      all.vertices.push_back({vertex.pos.x, vertex.pos.y, vertex.uv.x, vertex.uv.y, vertex.col});
  }
  return all;
}

void Window::endFrame() {
  ImGui::Render();
  // Most events, such as the pointer crossing the picture, change nothing that is seen.
  Overlay next = overlay();
  if (!looksTheSame(next, shown_) && presenter_->present(next)) shown_ = std::move(next);
}

}  // namespace kerare::cli
