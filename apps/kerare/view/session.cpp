#include "view/session.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

#include "progress.hpp"
#include "text.hpp"
#include "text_file.hpp"
#include "view/export.hpp"
#include "view/navigation.hpp"

namespace kerare::cli {
namespace {

bool isPanorama(const std::filesystem::path& file) { return hasExtension(file, ".hdr") || hasExtension(file, ".exr"); }

/// Where each file really lies, which is where an editor saves it.
std::vector<std::filesystem::path> filesNamedBy(const Options& options) {
  std::vector<std::string> names = options.inputs;
  if (options.environment) names.push_back(*options.environment);
  std::vector<std::filesystem::path> files;
  for (const std::string& name : names) {
    std::error_code missing;
    if (auto file = std::filesystem::canonical(name, missing); !missing) files.push_back(std::move(file));
  }
  return files;
}

bool showsNoLight(const Picture& picture) {
  std::size_t index = 0;
  return std::ranges::all_of(picture.srgb8, [&](std::uint8_t value) { return index++ % 4 == 3 || value == 0; });
}

bool isShaderSource(const std::filesystem::path& file) {
  const std::string type = file.extension().string();
  return type == ".vert" || type == ".frag" || type == ".comp" || type == ".glsl" || type == ".h";
}

}  // namespace

Session::Session(const Options& options, Renderer& renderer, const std::atomic<double>& baked,
                 const std::function<void()>& wake)
    : baked_(baked),
      painter_(renderer, activity_, wake),
      loader_(activity_, wake),
      watcher_(wake),
      shaders_(shaderFolder()),
      document_(std::make_unique<Document>(Options{.size = options.size, .preset = options.preset})) {
  load(options);
  std::error_code ignored;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(shaders_, ignored)) {
    if (entry.is_directory(ignored)) watcher_.watch(entry.path());
  }
}

void Session::load(const Options& options) {
  wanted_ = options;
  loadingSince_ = Activity::now();
  loader_.request(options);
  for (const std::filesystem::path& file : filesNamedBy(options)) watcher_.watch(file.parent_path());
}

void Session::adopt(std::unique_ptr<Document> document) {
  const bool sameInputs = generation_ > 0 && document->options().inputs == document_->options().inputs;
  document->inherit(*document_, sameInputs);
  document_ = std::move(document);
  shaderFiles_ = document_->scene().shaderFiles();
  for (const std::filesystem::path& file : shaderFiles_) watcher_.watch(file.parent_path());
  ++generation_;
  firstOrderOfDocument_ = lastOrder_ + 1;
  selection = NodeId::None;
  news_ = sameInputs ? "Reloaded" : "";
  loadFailure_.clear();
  play(playing());
}

void Session::reloadWhatWasSaved() {
  const auto saved = watcher_.takeSaved();
  if (saved.empty()) return;
  if (!shaders_.empty() && std::ranges::any_of(saved, isShaderSource)) painter_.reloadShaders();
  const auto wasSaved = [&](const std::filesystem::path& file) { return saved.contains(file); };
  if (std::ranges::any_of(filesNamedBy(wanted_), wasSaved)) {
    load(Options(wanted_));
  } else if (std::ranges::any_of(filesNamedBy(document_->options()), wasSaved) ||
             std::ranges::any_of(shaderFiles_, wasSaved)) {
    load(document_->options());
  }
}

/// As `render` does, where an input's own lights reach nothing in view.
void Session::lightIfBlack() {
  if (!document_->job().litByGuess || lastOrder_ != firstOrderOfDocument_ || loader_.reading() ||
      !showsNoLight(*progress_.picture))
    return;
  Options lit = document_->options();
  lit.environment = "studio";
  load(lit);
}

void Session::update() {
  reloadWhatWasSaved();
  try {
    if (auto document = loader_.take()) adopt(std::move(document));
  } catch (const std::exception& error) {
    if (generation_ == 0) throw;
    printMessage(loadFailure_ = error.what());
  }

  const bool hadConverged = progress_.converged;
  progress_ = painter_.progress();
  if (converged() && !hadConverged) lightIfBlack();
  if (const auto hit = painter_.takeHit(); hit && hit->order >= firstOrderOfDocument_) {
    selection = hit->node;
    if (pickToLookAt_ && hit->node != NodeId::None) {
      Camera camera = cameraAsSeen();
      camera.target = pointAhead(*pickToLookAt_, hit->depth);
      document_->moveCamera(rounded(camera));
    }
  }
  // Time waits for the frame before, so that no pose is worked out only to be dropped.
  if (playingSince_ && progress_.order == lastOrder_) {
    const double now = Activity::now();
    const double time = document_->scene().time() + (now - *std::exchange(playingSince_, now)) / 1000;
    attempt([&] { document_->setTime(std::fmod(time, document_->job().duration)); });
  }
}

Camera Session::cameraAsSeen() const {
  const Camera camera = document_->camera();
  return ordered_.height > 0 ? camera.fittedTo(static_cast<double>(ordered_.width) / ordered_.height) : camera;
}

void Session::draw(unsigned width, unsigned height) {
  if (generation_ == 0 || width == 0 || height == 0) return;
  const Ordered next{generation_, document_->revision(), width, height, document_->scene().time(), document_->camera(),
                     probe};
  if (next != ordered_) {
    const Director& director = document_->job().director;
    const bool cut = next.generation != ordered_.generation || next.revision != ordered_.revision ||
                     (document_->followsCamera() && director.takeAt(next.time) != director.takeAt(ordered_.time));
    lastOrder_ = painter_.order({document_->scene(),
                                 {.camera = next.camera, .width = width, .height = height, .cut = cut},
                                 document_->settings(),
                                 probe,
                                 document_->earlier()});
    ordered_ = next;
  }
  if (!wantsScreenshot_ || !converged() || loader_.reading()) return;
  wantsScreenshot_ = false;
  attempt([&] {
    const std::filesystem::path name = unusedName(*document_, ".png");
    progress_.picture->save(name);
    tell("Saved " + name.string());
  });
}

void Session::drop(const std::vector<std::string>& files) {
  if (files.empty()) return;
  Options options = document_->options();
  std::vector<std::string> inputs;
  for (const std::string& file : files) {
    if (isPanorama(file)) {
      options.environment = file;
    } else {
      inputs.push_back(file);
    }
  }
  if (!inputs.empty()) {
    // These flags spoke of the old inputs.
    options.inputs = inputs;
    options.eye = options.target = options.camera = options.scene = options.variant = options.time = std::nullopt;
    options.animations.clear();
  }
  load(options);
}

void Session::pick(const Camera& pixel, bool lookThere) {
  pickToLookAt_ = lookThere ? std::optional(pixel) : std::nullopt;
  painter_.pick(pixel);
}

void Session::play(bool playing) {
  playingSince_ = playing && document_->job().duration > 0 ? std::optional(Activity::now()) : std::nullopt;
}

void Session::takeScreenshot() {
  play(false);
  probe.continuous = false;
  wantsScreenshot_ = true;
  news_ = "A screenshot follows once the picture has converged";
}

std::string Session::shareCommandLine() {
  std::string line = commandLineOf(*document_, ordered_.width, ordered_.height);
  tell(line);
  news_ = document_->sceneIsEdited() ? "Copied the command line, which leaves out the changed fields; Ctrl+S saves them"
                                     : "Copied the command line";
  return line;
}

void Session::saveSceneFile() {
  attempt([&] {
    const std::filesystem::path name = unusedName(*document_, ".toml");
    saveText(name, sceneFileOf(*document_, std::filesystem::current_path()));
    tell("Saved " + name.string());
  });
}

void Session::tell(const std::string& news) {
  news_ = news;
  fmt::print("{}\n", news);
  std::fflush(stdout);
}

void Session::attempt(const std::function<void()>& work) {
  try {
    work();
    mistake_.clear();
  } catch (const std::runtime_error& error) {
    printMessage(mistake_ = error.what());
  }
}

std::string Session::Step::label() const {
  return share > 0 ? fmt::format("{}, {:.0f}%", name, std::floor(100 * share)) : name;
}

std::optional<Session::Step> Session::loading() const {
  if (loader_.reading()) {
    const auto [input, share] = loader_.progress();
    return Step{validUtf8("Reading " + std::filesystem::path(input).filename().string()), share};
  }
  if (progress_.order >= firstOrderOfDocument_) return std::nullopt;
  const double baked = baked_;
  return baked > 0 && baked < 1 ? Step{"Baking light", baked} : Step{"Preparing meshes, textures and shaders"};
}

bool Session::stopLoading() {
  return loader_.stop(std::chrono::milliseconds(500)) && painter_.progress().order >= firstOrderOfDocument_;
}

std::string Session::problem() const {
  std::vector<std::string> problems{loadFailure_, progress_.shaderFailure, progress_.failure, mistake_};
  std::erase(problems, "");
  return fmt::format("{}", fmt::join(problems, "\n"));
}

}  // namespace kerare::cli
