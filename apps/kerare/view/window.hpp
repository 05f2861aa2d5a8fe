#pragma once

#include <imgui.h>

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "kerare/overlay.hpp"
#include "kerare/renderer.hpp"

struct GLFWwindow;
struct ImGuiContext;

namespace kerare {
class Presenter;
}

namespace kerare::cli {

/// A GLFW window that feeds Dear ImGui and shows its triangles. ImGui's unit is the pixel, whatever the screen's scale.
/// It presents from the renderer's device, on which the frames stay.
class Window {
 public:
  explicit Window(const RendererOptions& options);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window();

  /// For one other thread to draw with.
  [[nodiscard]] Renderer& renderer() { return renderer_; }

  /// Shows it at this many pixels, or as many as fit the screen.
  void open(unsigned width, unsigned height);
  void hide();
  void setTitle(const std::string& title);
  [[nodiscard]] bool closing() const;
  /// Pixels for each unit of the layout: 2 on a screen of high density.
  [[nodiscard]] float scale() const { return scale_; }

  /// Sleeps until there is something new to draw, or for at most this many seconds.
  void wait(std::optional<double> seconds);
  /// Ends a `wait`, from any thread.
  static void wake();

  void beginFrame();
  /// Lets this frame's draw lists show a picture, or in its place a frame on the device.
  ImTextureID textureOf(std::shared_ptr<const Picture> picture, PendingPicture frame);
  void endFrame();

  /// The files that have been dropped on it since the last call.
  std::vector<std::string> takeDropped();

 private:
  struct Glfw {
    Glfw();
    Glfw(const Glfw&) = delete;
    Glfw& operator=(const Glfw&) = delete;
    ~Glfw();
  };

  struct Input {
    enum class Kind { Move, Scroll, Button, Key, Character } kind;
    int code = 0;
    bool down = false;
    double x = 0, y = 0;
  };

  void listen();
  void followScale();
  void feedInputs();
  [[nodiscard]] Overlay overlay() const;

  Glfw glfw_;
  std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> handle_;
  Renderer renderer_;
  std::unique_ptr<Presenter> presenter_;
  std::unique_ptr<ImGuiContext, void (*)(ImGuiContext*)> imgui_;
  float scale_ = 0;
  double lastFrame_ = 0;
  int framesOwed_ = 0;  // ImGui takes a few to settle after anything happens
  std::deque<Input> inputs_;
  std::vector<std::string> dropped_;
  std::vector<Overlay::Batch> textures_;  // the font's first
  Overlay shown_;
};

}  // namespace kerare::cli
