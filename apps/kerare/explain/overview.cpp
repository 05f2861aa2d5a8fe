#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "breakdowns.hpp"
#include "explain/sections.hpp"
#include "text.hpp"

namespace kerare::cli {
namespace {

double percentOf(double part, double whole) { return whole > 0 ? 100 * part / whole : 0; }
double percentOf(std::size_t part, std::size_t whole) {
  return percentOf(static_cast<double>(part), static_cast<double>(whole));
}

/// A cell for each pass, which says whether it writes the resource, reads it or leaves it alone.
std::string lifeOf(const Breakdown& frame, std::size_t resource) {
  std::string html;
  for (std::size_t i = 0; i < frame.passes.size(); ++i) {
    const Breakdown::Pass& pass = frame.passes[i];
    const bool writes = std::ranges::count(pass.outputs, resource, &Breakdown::Use::resource) > 0;
    const bool reads = std::ranges::count(pass.inputs, resource, &Breakdown::Use::resource) > 0;
    html += writes || reads ? fmt::format(R"(<a class="{0}" href="#pass-{1}" {2} title="{3} {0} it"></a>)",
                                          writes ? "writes" : "reads", i + 1, tint(pass.stage), escapeHtml(pass.name))
                            : "<i></i>";
  }
  return html;
}

std::string memoryRow(const Breakdown& frame, std::size_t index, std::size_t largest) {
  const Breakdown::Resource& resource = frame.resources[index];
  return fmt::format(
      R"(<tr><th title="{}">{}{}<td>{}<td class="amount"><span class="bar" style="width:{:.1f}%"></span><td><div class="life">{}</div>)",
      escapeHtml(resource.description), escapeHtml(resource.name), resource.lasting ? "<em>kept</em>" : "",
      shapeOf(resource), percentOf(resource.bytes, largest), lifeOf(frame, index));
}

}  // namespace

std::string timelineSection(const Story& story) {
  const Breakdown& frame = story.frame;
  std::string stages;
  std::string passes;
  for (const Chapter& chapter : chaptersOf(frame)) {
    const double own = millisecondsOf(frame, chapter);
    stages += fmt::format(R"(<a href="#stage-{0}" {1} title="{2}: {3}"><span>{2}<br>{3}</span></a>)", chapter.first + 1,
                          tint(chapter.stage, fmt::format("width:{:.2f}%", percentOf(own, story.milliseconds()))),
                          escapeHtml(frame.stages[chapter.stage].title), inMilliseconds(own));
  }
  for (std::size_t i = 0; i < frame.passes.size(); ++i) {
    const Breakdown::Pass& pass = frame.passes[i];
    passes +=
        fmt::format(R"(<a href="#pass-{0}" {1} title="{2}: {3}"><span>{2}</span></a>)", i + 1,
                    tint(pass.stage, fmt::format("width:{:.2f}%", percentOf(pass.milliseconds, story.milliseconds()))),
                    escapeHtml(pass.name), inMilliseconds(pass.milliseconds));
  }
  return fmt::format(
      R"(<section id="timeline"><h2>Where the time goes</h2><p>The frame from left to right: its stages, and below them their passes. Each was timed alone, on {}. Shadow maps are normally kept from frame to frame, and were drawn again to be shown here.</p><div class="timeline stages">{}</div><div class="timeline">{}</div></section>
)",
      escapeHtml(story.device), stages, passes);
}

std::string funnelSection(const Breakdown& frame) {
  std::string rows;
  const Breakdown::Count* whole = nullptr;
  for (const Breakdown::Count& left : frame.funnel) {
    if (whole == nullptr || whole->unit != left.unit) {
      whole = &left;
      rows += fmt::format(R"(<tr><th colspan="3" class="unit">{})", escapeHtml(left.unit));
    }
    rows += fmt::format(
        R"(<tr><td>{}<td class="number">{}<td class="amount"><span class="bar" style="width:{:.1f}%"></span>)",
        escapeHtml(left.step), withCommas(left.count), std::min(percentOf(left.count, whole->count), 100.0));
  }
  return fmt::format(
      R"(<section id="culling"><h2>What culling leaves</h2><p>The cheapest triangle is one that is never drawn. Whole objects, or instances, are dropped first, then clusters of triangles.</p>{}</section>
)",
      rows.empty() ? "<p>The scene has nothing to draw.</p>" : "<table>" + rows + "</table>");
}

std::string skippedSection(const Breakdown& frame) {
  std::string items;
  for (const Breakdown::Stage& stage : frame.stages) {
    if (stage.skipped.empty()) continue;
    items += fmt::format(R"(<tr><th title="{}">{}<td>{})", escapeHtml(stage.description), escapeHtml(stage.title),
                         prose(stage.skipped));
  }
  return fmt::format(
      R"(<section id="skipped"><h2>What was skipped</h2><p>A stage that is off, or has nothing to act on, costs no time.</p><table>{}</table></section>
)",
      items);
}

std::string memorySection(const Story& story) {
  constexpr std::size_t rowsAtFirstSight = 12;
  const Breakdown& frame = story.frame;
  std::vector<std::size_t> order(frame.resources.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return frame.resources[i].bytes; });
  std::string large;
  std::string small;
  std::size_t total = 0;
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    (rank < rowsAtFirstSight ? large : small) += memoryRow(frame, order[rank], frame.resources[order[0]].bytes);
    total += frame.resources[order[rank]].bytes;
  }
  if (!small.empty())
    small = fmt::format("<details><summary>{} smaller ones</summary><table>{}</table></details>",
                        order.size() - rowsAtFirstSight, small);
  return fmt::format(
      R"(<section id="memory"><h2>Memory</h2><p>The frame's images and buffers add up to {}, though images that are not needed at the same time can share their memory. The renderer holds {} in all, with the scene's meshes and textures. On the right is a mark for each pass: filled where it writes, hollow where it reads.</p><table>{}</table>{}</section>
)",
      inBytes(total), inBytes(story.deviceBytes), large, small);
}

std::string sceneSection(const Story& story) {
  const SceneStatistics& counts = story.statistics;
  std::string items;
  for (const Story::Node& node : story.nodes) {
    const std::string holds = node.triangles > 0 ? withCommas(node.triangles) + " triangles"
                              : node.hasLight    ? "light"
                                                 : "";
    items += fmt::format(R"(<li style="--depth:{}">{}<em>{}</em>)", node.depth,
                         node.name.empty() ? "(no name)" : escapeHtml(node.name), holds);
  }
  return fmt::format(
      R"(<section id="scene"><h2>The scene</h2><ul class="figures"><li><b>{}</b>instances<li><b>{}</b>meshes<li><b>{}</b>materials<li><b>{}</b>textures<li><b>{}</b>lights</ul><details{}><summary>{}</summary><ul class="tree">{}</ul></details></section>
)",
      withCommas(counts.instances), withCommas(counts.meshes), withCommas(counts.materials),
      withCommas(counts.textures), withCommas(counts.lights), counts.nodes <= 8 ? " open" : "",
      story.nodes.size() < counts.nodes
          ? fmt::format("The first {} of its {} nodes", story.nodes.size(), withCommas(counts.nodes))
          : "Its nodes",
      items);
}

}  // namespace kerare::cli
