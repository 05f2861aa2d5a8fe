#include <fmt/format.h>

#include "commands.hpp"
#include "explain/story.hpp"
#include "job.hpp"
#include "text_file.hpp"
#include "values.hpp"

namespace kerare::cli {
namespace {

// Enough for TAA to settle, and for every pipeline to have been compiled before the frame that is timed.
constexpr FrameIndex framesBeforeTheStory = 8;
constexpr std::size_t mostNodesListed = 300;

std::optional<std::filesystem::path> pageName(const Options& options) {
  if (options.output) {
    const auto extension = std::filesystem::path(*options.output).extension();
    if (extension != ".html" && extension != ".htm") failUsage("-o", *options.output, "the name of an .html file");
    return *options.output;
  }
  if (options.json) return std::nullopt;
  const std::string& input = options.inputs[0];
  return std::filesystem::path(input.starts_with("demo:") ? input.substr(5) : input)
      .filename()
      .replace_extension(".html");
}

void listNodes(const Scene& scene, const NodeInfo& parent, std::size_t depth, std::vector<Story::Node>& nodes) {
  for (const NodeId child : parent.children) {
    if (nodes.size() == mostNodesListed) return;
    const NodeInfo node = scene.describe(child);
    nodes.push_back({node.name, depth, node.triangles, node.hasLight});
    listNodes(scene, node, depth + 1, nodes);
  }
}

}  // namespace

void runExplain(const Options& options) {
  if (options.hdr) throw Error(Error::Kind::Usage, "--hdr: a page shows only sRGB");
  const auto page = pageName(options);
  const Recipe recipe(options);
  const Device device(options);
  Job job = recipe.load(options.inputs);
  Renderer& renderer = device.renderer();

  Story story{.inputs = options.inputs, .device = renderer.deviceName(), .statistics = job.scene.statistics()};
  listNodes(job.scene, job.scene.describe(NodeId::None), 0, story.nodes);
  for (FrameIndex frame = -framesBeforeTheStory; frame <= 0; ++frame) {
    job.scene.setTime(job.timeOf(frame));
    job.shot.camera = job.director.cameraAt(job.scene);
    job.settingsAt(job.timeOf(frame));
    job.shot.timings = frame == 0;
    if (frame < 0) renderer.frame(job.scene, job.shot, job.settings);
  }
  story.frame = inspect(renderer, job.scene, job.shot, job.settings, {.redrawShadows = true});
  story.deviceBytes = renderer.report().deviceBytes;

  if (page) saveText(*page, pageOf(story));
  if (options.json) fmt::print("{}\n", jsonOf(story));
}

}  // namespace kerare::cli
