#include "inspection/breakdown.hpp"

#include <algorithm>
#include <cmath>

#include "inspection/contents.hpp"
#include "inspection/parameters.hpp"

namespace kerare {
namespace {

class Narrator {
 public:
  Narrator(const Capture& capture, const Guide& guide) : capture_(capture), guide_(guide) {}

  Breakdown tell() && {
    for (const auto& [id, resource] : capture_.resources) addResource(resource);
    for (const Capture::Step& step : capture_.steps) addPass(step);
    followThePicture();
    for (const std::string& pass : capture_.dropped) addStage(guide_.pass(pass).stage, "nothing uses its results");
    for (const auto& [stage, reason] : capture_.skipped) addStage(stage, reason);
    for (const Survivors& left : capture_.funnel) told_.funnel.push_back({left.unit, left.step, left.count});
    return std::move(told_);
  }

 private:
  template <typename Item>
  static std::size_t indexByName(const std::vector<Item>& items, const std::string& name) {
    return static_cast<std::size_t>(std::ranges::find(items, name, &Item::name) - items.begin());
  }

  static std::size_t texelsOf(const Capture::Resource& resource) {
    return std::size_t{resource.size.x} * resource.size.y;
  }

  /// The first word on a stage counts.
  std::size_t addStage(const std::string& name, const std::string& skipped) {
    const std::size_t index = indexByName(told_.stages, name);
    const Guide::Stage stage = guide_.stage(name);
    if (index == told_.stages.size()) told_.stages.push_back({name, stage.title, stage.description, skipped});
    return index;
  }

  void addResource(const Capture::Resource& resource) {
    const std::size_t index = indexByName(told_.resources, resource.name);
    if (index == told_.resources.size())
      told_.resources.push_back({resource.name, guide_.resource(resource.name).description});
    Breakdown::Resource& all = told_.resources[index];
    ++all.count;
    all.bytes += resource.bytes;
    all.isImage = resource.isImage;
    all.lasting = resource.lasting;
    if (!resource.format || texelsOf(resource) <= std::size_t{all.width} * all.height * all.slices) return;
    all.format = gpu::nameOf(*resource.format);
    all.slices = std::max(resource.slices, 1U);
    all.width = resource.size.x;
    all.height = resource.size.y / all.slices;
  }

  /// One for each name, in the order of their first mention.
  [[nodiscard]] std::vector<Breakdown::Use> usesOf(const Capture::Step& step, bool written) const {
    std::vector<Breakdown::Use> uses;
    for (const Capture::Use& first : step.uses) {
      const std::string& name = capture_.resources.at(first.resource).name;
      const std::size_t index = indexByName(told_.resources, name);
      if (first.written != written || std::ranges::count(uses, index, &Breakdown::Use::resource) > 0) continue;
      std::vector<ContentsData::Part> after;
      std::vector<ContentsData::Part> before;
      for (const Capture::Use& use : step.uses) {
        const Capture::Resource& resource = capture_.resources.at(use.resource);
        if (use.written != written || resource.name != name) continue;
        after.push_back({use.after, &resource});
        if (written && use.before) before.push_back({use.before, &resource});
      }
      const std::vector<TexelView> views = guide_.resource(name).views;
      uses.push_back({index, ContentsData::make(after, views)});
      if (before.size() == after.size()) uses.back().before = ContentsData::make(before, views);
    }
    return uses;
  }

  void addPass(const Capture::Step& step) {
    const Guide::Pass said = guide_.pass(step.name);
    Breakdown::Pass pass{.name = step.name,
                         .description = said.description,
                         .stage = addStage(said.stage, ""),
                         .milliseconds = step.milliseconds,
                         .commands = step.commands,
                         .parameters = parametersOf(step, capture_),
                         .inputs = usesOf(step, false),
                         .outputs = usesOf(step, true)};
    for (const gpu::Program& program : step.programs) {
      if (program.shader() != nullptr) pass.shaders.emplace_back(program.shader()->file);
    }
    told_.passes.push_back(std::move(pass));
  }

  [[nodiscard]] bool isWritten(uint id) const {
    return std::ranges::any_of(capture_.steps, [&](const Capture::Step& step) {
      return std::ranges::any_of(step.uses, [&](const Capture::Use& use) { return use.resource == id && use.written; });
    });
  }

  /// Whether one could be the other before a stage: of its shape, or of half its width as interlacing draws it.
  static bool isAlike(const Capture::Resource& input, const Capture::Resource& output) {
    const dvec2 scale = dvec2(input.size) / dvec2(output.size);
    const auto near = [&](double stretch) { return std::abs(scale.x * stretch / scale.y - 1) < 0.05; };
    return input.isImage && scale.y > 0.2 && scale.y < 2.1 && (near(1) || near(2));
  }

  /// Of such colour images that this frame made and the step reads: light before mere colour, and then the largest.
  [[nodiscard]] const Capture::Use* sourceOf(const Capture::Step& step, const Capture::Resource& output) const {
    const Capture::Use* source = nullptr;
    std::pair<bool, std::size_t> best;
    for (const Capture::Use& use : step.uses) {
      const Capture::Resource& input = capture_.resources.at(use.resource);
      if (use.written || !use.after || !isAlike(input, output) || !isWritten(use.resource)) continue;
      const ViewStyle style = viewsFor(*input.format, guide_.resource(input.name).views)[0].style;
      const std::pair rank(style == ViewStyle::Hdr, texelsOf(input));
      if (!showsColor(style) || rank <= best) continue;
      source = &use;
      best = rank;
    }
    return source;
  }

  /// Walks back from the finished picture, and tells each pass on the way which picture it replaced.
  void followThePicture() {
    std::string picture = "finished";
    for (std::size_t i = capture_.steps.size(); i-- > 0;) {
      std::vector<Breakdown::Use>& outputs = told_.passes[i].outputs;
      const auto output = std::ranges::find(outputs, indexByName(told_.resources, picture), &Breakdown::Use::resource);
      if (output == outputs.end() || output->before) continue;
      const auto made =
          std::ranges::find(capture_.resources, picture, [](const auto& entry) { return entry.second.name; });
      const Capture::Use* source = sourceOf(capture_.steps[i], made->second);
      if (source == nullptr) return;
      const Capture::Resource& replaced = capture_.resources.at(source->resource);
      output->before = ContentsData::make({{source->after, &replaced}}, guide_.resource(replaced.name).views);
      picture = replaced.name;
    }
  }

  const Capture& capture_;
  const Guide& guide_;
  Breakdown told_;
};

}  // namespace

Breakdown breakDown(const Capture& capture, const Guide& guide) { return Narrator(capture, guide).tell(); }

}  // namespace kerare
