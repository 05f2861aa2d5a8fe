// A small game in the station: walk with W, A, S and D, and click to shoot the five gems.
// usage: game [PRESET [record FILE | replay FILE]]

#define GLFW_INCLUDE_VULKAN
#include <GLFW/glfw3.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iostream>
#include <kerare/kerare.hpp>
#include <kerare/vulkan.hpp>
#include <set>

namespace {

using namespace kerare;

Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
Vec3 operator*(Vec3 a, double factor) { return {a.x * factor, a.y * factor, a.z * factor}; }
Quat turned(double radians) { return {0, std::sin(radians / 2), 0, std::cos(radians / 2)}; }

/// What the player did in one frame. A recording has one of these on each line.
struct Input {
  double seconds = 0;
  int walk = 0, turn = 0;
  bool fires = false;
  double x = 0.5, y = 0.5;  // of the cursor, as shares of the window
};

class Window {
 public:
  Window() {
    if (glfwInit() == GLFW_FALSE) throw std::runtime_error("there is no display");
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    handle_ = glfwCreateWindow(640, 360, "Night shift", nullptr, nullptr);
    if (handle_ == nullptr) throw std::runtime_error("cannot open a window");
    glfwSetInputMode(handle_, GLFW_STICKY_MOUSE_BUTTONS, GLFW_TRUE);
  }
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window() { glfwTerminate(); }

  VkSurfaceKHR makeSurface(VkInstance instance) const {
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    glfwCreateWindowSurface(instance, handle_, nullptr, &surface);
    return surface;
  }

  /// Takes in what has happened, and says whether to go on.
  bool poll() {
    glfwPollEvents();
    return glfwWindowShouldClose(handle_) == GLFW_FALSE && glfwGetKey(handle_, GLFW_KEY_ESCAPE) != GLFW_PRESS;
  }

  [[nodiscard]] Shot shot(const Camera& camera) const {
    int width = 0;
    int height = 0;
    glfwGetFramebufferSize(handle_, &width, &height);
    return {camera, static_cast<unsigned>(std::max(width, 1)), static_cast<unsigned>(std::max(height, 1))};
  }

  Input input() {
    const auto key = [&](int code) { return glfwGetKey(handle_, code) == GLFW_PRESS ? 1 : 0; };
    const bool pressed = glfwGetMouseButton(handle_, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS;
    Input now{std::min(glfwGetTime(), 0.25), key(GLFW_KEY_W) - key(GLFW_KEY_S), key(GLFW_KEY_A) - key(GLFW_KEY_D),
              pressed && !wasPressed_};
    glfwSetTime(0);
    wasPressed_ = pressed;
    int width = 0;
    int height = 0;
    glfwGetWindowSize(handle_, &width, &height);
    glfwGetCursorPos(handle_, &now.x, &now.y);
    now.x /= std::max(width, 1);
    now.y /= std::max(height, 1);
    return now;
  }

 private:
  GLFWwindow* handle_ = nullptr;
  bool wasPressed_ = false;
};

Widget label(Widget::Anchor anchor, std::string words) {
  return {.anchor = anchor,
          .padding = {20, 10},
          .sprite = Widget::Sprite{.color = {0, 0, 0}, .alpha = 0.6F},
          .text = Widget::Text{.string = std::move(words), .size = 30, .color = {1, 0.5F, 0.08F}}};
}

/// Shows how far it has come. Nothing if the window is closed first, which cancels the work.
std::optional<NodeId> loadStation(Scene& scene, Window& window, Presenter& presenter) {
  const Loading loading("demo:station");
  Scene waiting;
  const NodeId screen = waiting.addUi({});
  while (!loading.ready()) {
    if (!window.poll()) return std::nullopt;
    const std::string percent = std::to_string(std::lround(100 * loading.progress()));
    waiting.setUi(screen, {{{.sprite = Widget::Sprite{.color = {0, 0, 0}}},
                            label(Widget::Anchor::Center, "Loading " + percent + "%")}});
    presenter.present(waiting, window.shot({}));
    glfwWaitEventsTimeout(0.1);
  }
  const NodeId station = loading.addTo(scene);
  scene.remove(scene.findNode("hud", station).value());
  return station;
}

constexpr unsigned worldLayer = 1, playerLayer = 2;

/// The station's traveller. Her clip moves her limbs, and the game says where she is.
class Player {
 public:
  Player(Scene& scene, NodeId station) : station_(station), figure_(scene.findNode("traveller", station).value()) {
    scene.setMoving(figure_, true);
    scene.setLayers(figure_, playerLayer);
  }

  void update(Scene& scene, const Input& input) {
    heading_ += 1.6 * input.turn * input.seconds;
    const double step = 1.4 * input.walk * input.seconds;
    const Ray path{place_ + Vec3{0, 0.4, 0}, ahead() * input.walk, std::abs(step) + 0.4, worldLayer};
    if (step != 0 && !castRay(scene, path)) {
      place_ = place_ + ahead() * step;
      walked_ += step;
    }
    // From 3.3 s on, the clip takes 1.55 s for the two steps that make a metre.
    scene.play(station_, {{.clip = "walk", .speed = 0, .offset = 3.3 + 1.55 * (walked_ - std::floor(walked_))}});
    scene.setPoseOverride(figure_, {.translation = place_, .rotation = turned(heading_)});
  }

  /// Over her shoulder, and never behind a wall.
  [[nodiscard]] Camera camera(const Scene& scene) const {
    const Vec3 back = ahead() * -2.4 + Vec3{0.7 * std::cos(heading_), 0.3, -0.7 * std::sin(heading_)};
    const std::optional<RayHit> wall = castRay(scene, {head(), back, 2.8, worldLayer});
    return {.eye = head() + back * (wall ? wall->distance / 2.8 : 1), .target = head() + ahead() * 8, .fov = 50};
  }

  [[nodiscard]] Vec3 head() const { return place_ + Vec3{0, 1.55, 0}; }

 private:
  [[nodiscard]] Vec3 ahead() const { return {-std::sin(heading_), 0, -std::cos(heading_)}; }

  NodeId station_, figure_;
  Vec3 place_{0, 0, 10.5};
  double heading_ = 0, walked_ = 0;
};

/// The gems, and the gun that shoots at what the cursor is on.
class Range {
 public:
  explicit Range(Scene& scene) : sparks_(scene.addGroup()) {
    const Mesh gem({.positions = {1, 0, 0, 0, 0, -1, -1, 0, 0, 0, 0, 1, 0, 1.5, 0, 0, -1.5, 0},
                    .indices = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 1, 0, 5, 2, 1, 5, 3, 2, 5, 0, 3, 5}});
    const MaterialId glow =
        scene.addMaterial({.baseColor = {0.1F, 0.9F, 0.5F}, .roughness = 0.2F, .emissive = {0.02F, 0.5F, 0.15F}});
    const NodeId pattern = scene.addObject(gem, glow);
    scene.setMoving(pattern, true);
    scene.setCastsShadows(pattern, false);
    for (const Vec3 place : {Vec3{0.6, 1.3, 3}, {1.2, 2.7, 2}, {-5.3, 1.2, 7}, {5.4, 1.6, 9}, {0, 1.8, -3}}) {
      const NodeId copy = scene.duplicate(pattern);
      scene.setTransform(copy, {.translation = place, .scale = {0.2, 0.2, 0.2}});
      gems_.insert(copy);
    }
    scene.remove(pattern);
  }

  void update(Scene& scene, const Input& input, const Shot& shot, Vec3 muzzle) {
    for (const NodeId gem : gems_) {
      Transform spun = scene.transform(gem);
      spun.rotation = turned(scene.time());
      scene.setTransform(gem, spun);
    }
    scene.clearDebugLines();
    Ray ray = rayThrough(shot, input.x * shot.width, input.y * shot.height);
    ray.layers = worldLayer;
    const std::optional<RayHit> hit = input.fires ? castRay(scene, ray) : std::nullopt;
    if (!hit) return;

    scene.addDebugLine({.from = muzzle, .to = hit->position, .color = {1, 0.8F, 0.4F}, .width = 2});
    ParticleEmitter sparks = ParticleEmitter::preset("sparks");
    sparks.start = scene.time();
    sparks.stop = sparks.start + 0.2;
    scene.setEffect(sparks_, sparks);
    scene.setTransform(sparks_, {hit->position});
    if (gems_.erase(hit->node) > 0) {
      scene.remove(hit->node);
    } else {
      scene.addEffect(Decal::preset("hole", misses_++ % 8), {hit->position, facing(hit->normal * -1)});
    }
  }

  [[nodiscard]] const std::set<NodeId>& gems() const { return gems_; }
  [[nodiscard]] unsigned misses() const { return misses_; }

 private:
  NodeId sparks_;
  std::set<NodeId> gems_;
  unsigned misses_ = 0;
};

/// A rectangle that faces +Z, with the whole of a texture on it.
Mesh panel(float width, float height) {
  const float x = width / 2;
  const float y = height / 2;
  return Mesh({.positions = {-x, y, 0, -x, -y, 0, x, -y, 0, x, y, 0},
               .uv0 = {0, 0, 0, 1, 1, 1, 1, 0},
               .indices = {0, 1, 2, 0, 2, 3}});
}

/// A frame on a post, for what hangs from the node that this returns.
NodeId addStand(Scene& scene, float width, float height, const Transform& place) {
  const MaterialId iron = scene.addMaterial({.baseColor = {0.02F, 0.02F, 0.02F}, .doubleSided = true});
  const NodeId stand = scene.addGroup(place);
  const double above = place.translation.y;
  scene.addObject(panel(width + 0.12F, height + 0.12F), iron, {{0, 0, -0.02}}, stand);
  scene.addObject(panel(0.12F, static_cast<float>(above)), iron, {{0, -above / 2, -0.03}}, stand);
  return stand;
}

/// A camera over the door that follows the player, and a monitor that shows it.
class Security {
 public:
  explicit Security(Scene& scene) {
    TextureCamera lens{.width = 192, .height = 128, .fov = 14, .rate = 10};
    // With no shadows, haze would shine through the walls.
    lens.changes = {
        {"fog.enabled", "false"}, {"shafts.enabled", "false"}, {"exposure.auto", "false"}, {"exposure.scale", "3"}};
    camera_ = scene.addTextureCamera(lens, {{0.8, 3, 1}});
    Material screen{.baseColor = {0, 0, 0}, .emissive = {0.8F, 1, 0.9F}};
    screen.emissiveTexture = {scene.textureOf(camera_), Texture::Wrap::Clamp, Texture::Wrap::Clamp};
    const NodeId stand = addStand(scene, 1.5F, 1, {{2.4, 1.7, 6}, turned(-0.45)});
    scene.setMoving(scene.addObject(panel(1.5F, 1), scene.addMaterial(screen), {}, stand), true);
  }

  void follow(Scene& scene, Vec3 target) const {
    const Vec3 eye = scene.worldTransform(camera_).translation;
    scene.setTransform(camera_, {eye, facing(target - eye)});
  }

 private:
  NodeId camera_ = NodeId::None;
};

void addMirror(Scene& scene) {
  scene.addMirror({.size = {1.3F, 2.1F}}, {}, addStand(scene, 1.3F, 2.1F, {{-1.9, 1.25, 6}, turned(0.55)}));
}

/// The score, and a dot over each gem.
UiLayer hud(const Scene& scene, const Range& range, const Shot& shot) {
  const std::size_t left = range.gems().size();
  UiLayer layer{{label(Widget::Anchor::TopLeft, left > 0 ? "Gems left: " + std::to_string(left) : "All clear"),
                 label(Widget::Anchor::TopRight, "Misses: " + std::to_string(range.misses()))}};
  const double unitsPerPixel = layer.height / static_cast<float>(shot.height);
  for (const NodeId gem : range.gems()) {
    const std::optional<ScreenPoint> above = project(shot, scene.worldTransform(gem).translation + Vec3{0, 0.45, 0});
    if (!above || above->depth < 0.5) continue;
    layer.widgets.push_back({.position = {static_cast<float>(above->x * unitsPerPixel) - 6,
                                          static_cast<float>(above->y * unitsPerPixel) - 6},
                             .size = {12, 12},
                             .sprite = Widget::Sprite{.color = {1, 0.5F, 0.08F}, .radius = 6}});
  }
  return layer;
}

}  // namespace

int main(int count, char** arguments) try {
  const std::string mode = count == 4 ? arguments[2] : "";
  if (count > 2 && mode != "record" && mode != "replay")
    throw std::runtime_error("usage: game [PRESET [record FILE | replay FILE]]");
  std::fstream tape;
  if (!mode.empty()) tape.open(arguments[3], mode == "record" ? std::ios::out : std::ios::in);
  if (!tape) throw std::runtime_error(std::string("cannot open ") + arguments[3]);
  tape.precision(17);
  Settings settings(count > 1 ? arguments[1] : "standard");
  settings.set("exposure.auto", "false").set("exposure.scale", 1.5);

  Window window;
  Renderer renderer;
  Presenter presenter(renderer, [&](VkInstance instance) { return window.makeSurface(instance); });
  Scene scene;
  const std::optional<NodeId> station = loadStation(scene, window, presenter);
  if (!station) return 0;
  Player player(scene, *station);
  Range range(scene);
  const Security security(scene);
  addMirror(scene);
  const NodeId widgets = scene.addUi({});

  while (window.poll()) {
    Input input = window.input();
    auto& [seconds, walk, turn, fires, x, y] = input;
    if (mode == "replay" && !(tape >> seconds >> walk >> turn >> fires >> x >> y)) break;
    if (mode == "record") tape << seconds << ' ' << walk << ' ' << turn << ' ' << fires << ' ' << x << ' ' << y << '\n';

    scene.setTime(scene.time() + seconds);
    player.update(scene, input);
    Shot shot = window.shot(player.camera(scene));
    shot.timeStep = seconds;
    range.update(scene, input, shot, player.head() - Vec3{0, 0.3, 0});
    security.follow(scene, player.head() - Vec3{0, 0.5, 0});
    scene.setUi(widgets, hud(scene, range, shot));
    presenter.present(scene, shot, settings);
  }
  std::cout << "Gems left: " << range.gems().size() << ". Misses: " << range.misses() << ".\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
