#include <fmt/format.h>

#include <algorithm>

#include "breakdowns.hpp"
#include "explain/sections.hpp"
#include "text.hpp"

namespace kerare::cli {
namespace {

std::string legendFor(const Contents::View& view, const Gallery::Exhibit& exhibit) {
  const bool usual = !exhibit.range || exhibit.range == Contents::Range();
  return escapeHtml(view.legend) +
         (usual ? "" : fmt::format(" Scale: {:.3g} to {:.3g}.", exhibit.range->low, exhibit.range->high));
}

/// Empty if there is nothing to compare with, or no difference to see.
std::string slider(const Breakdown::Use& use, Gallery& gallery) {
  if (!use.before || use.before->levels() == 0) return "";
  const Gallery::Exhibit after = gallery.add(use.contents);
  const bool sameStyle = use.before->views()[0].legend == use.contents.views()[0].legend;
  Gallery::Exhibit before = gallery.add(*use.before);
  if (sameStyle && before.range != after.range) before = gallery.add(*use.before, {.range = after.range});
  if (before.flat || before.number == after.number) return "";
  return fmt::format(
      R"(<div class="compare" style="--shape:calc({}/{});">{}{}<i>before</i><i>after</i><input type="range" min="0" max="100" step="0.1" value="50" aria-label="before and after"></div>)",
      after.width, after.height, gallery.element(after, "after this pass"),
      gallery.element(before, "before this pass", "before"));
}

std::string smallerLevels(const Contents& contents, Gallery& gallery) {
  if (contents.levels() < 2) return "";
  std::string html = R"(<div class="levels">)";
  for (unsigned level = 1; level < std::min(contents.levels(), 13U); ++level) {
    const Gallery::Exhibit exhibit = gallery.add(contents, {.level = level});
    const std::string size = fmt::format("{}×{}", exhibit.width, exhibit.height);
    html += fmt::format("<figure>{}<figcaption>{}</figcaption></figure>", gallery.element(exhibit, size, "zoom"), size);
  }
  return html + "</div>";
}

/// Each view that has something to show. Of the bare channels only alpha is new, as colour hides it.
std::string picturesOf(const Breakdown::Use& use, Gallery& gallery) {
  const std::vector<Contents::View> views = use.contents.views();
  const std::string comparison = views.empty() ? "" : slider(use, gallery);
  std::string figures;
  std::string flat;
  for (unsigned i = 0; i < views.size(); ++i) {
    const Contents::View& view = views[i];
    if (view.isChannel && (view.name != "alpha" || !views[0].name.empty())) continue;
    const Gallery::Exhibit exhibit = gallery.add(use.contents, {.view = i});
    const std::string name = view.name.empty() || views.size() == 1 ? "" : "<b>" + escapeHtml(view.name) + "</b> ";
    if (exhibit.flat) {
      if (!view.isChannel) flat += name;
    } else if (i == 0 && !comparison.empty()) {
      figures += fmt::format(R"(<figure class="wide">{}<figcaption>{}{} Drag to compare.</figcaption></figure>)",
                             comparison, name, legendFor(view, exhibit));
    } else {
      figures += fmt::format("<figure>{}<figcaption>{}{}</figcaption></figure>",
                             gallery.element(exhibit, view.name, "zoom"), name, legendFor(view, exhibit));
    }
  }
  if (figures.empty()) return "";
  return fmt::format(R"(<div class="views">{}</div>{}{})", figures,
                     flat.empty() ? "" : "<p class=\"note\">The same everywhere: " + flat + "</p>",
                     smallerLevels(use.contents, gallery));
}

bool looksUnchanged(const Breakdown::Use& use, Gallery& gallery) {
  return use.before && use.before->levels() > 0 && gallery.add(*use.before).number == gallery.add(use.contents).number;
}

/// A picture in little.
std::string chip(const Breakdown& frame, const Breakdown::Use& use, const std::string& remark, Gallery& gallery) {
  const Breakdown::Resource& resource = frame.resources[use.resource];
  return fmt::format(R"(<li title="{}">{}<span><b>{}</b>{}<br>{}</span>)", escapeHtml(resource.description),
                     gallery.element(gallery.add(use.contents), resource.name, "zoom"), escapeHtml(resource.name),
                     shapeOf(resource), remark);
}

/// A buffer that holds no picture, in one line.
std::string pill(const Breakdown& frame, const Breakdown::Use& use, std::optional<std::size_t> writer) {
  const Breakdown::Resource& resource = frame.resources[use.resource];
  const std::string name = escapeHtml(resource.name);
  const std::string words = printWords(use.contents);
  return fmt::format(R"(<li title="{} It begins: {}">{} {}{})", escapeHtml(resource.description), words,
                     writer ? fmt::format(R"(<a href="#pass-{}">{}</a>)", *writer + 1, name) : "<b>" + name + "</b>",
                     inBytes(resource.bytes), resource.bytes <= 16 ? ": " + words : "");
}

std::string listsOf(const std::string& chips, const std::string& pills) {
  return fmt::format(R"(<ul class="chips">{}</ul><ul class="pills">{}</ul>)", chips, pills);
}

std::string outputsOf(const Breakdown& frame, const Breakdown::Pass& pass, Gallery& gallery) {
  std::string large;
  std::string chips;
  std::string pills;
  for (const Breakdown::Use& use : pass.outputs) {
    const Breakdown::Resource& resource = frame.resources[use.resource];
    if (use.contents.levels() == 0) {
      pills += pill(frame, use, {});
    } else if (looksUnchanged(use, gallery)) {
      chips += chip(frame, use, "no change to see", gallery);
    } else if (const std::string pictures = picturesOf(use, gallery); pictures.empty()) {
      chips += chip(frame, use, "the same everywhere", gallery);
    } else {
      large += fmt::format(R"(<p class="resource"><b>{}</b><span>{}</span><br>{}</p>{})", escapeHtml(resource.name),
                           shapeOf(resource), prose(resource.description), pictures);
    }
  }
  return pass.outputs.empty() ? "" : "<h4>Writes</h4>" + large + listsOf(chips, pills);
}

std::string inputsOf(const Breakdown& frame, std::size_t index, Gallery& gallery) {
  std::string chips;
  std::string pills;
  for (const Breakdown::Use& use : frame.passes[index].inputs) {
    const auto writer = writerOf(frame, use.resource, index);
    if (use.contents.levels() == 0) {
      pills += pill(frame, use, writer);
    } else if (writer) {
      chips +=
          chip(frame, use,
               fmt::format(R"(from <a href="#pass-{}">{}</a>)", *writer + 1, escapeHtml(frame.passes[*writer].name)),
               gallery);
    } else {
      chips += chip(frame, use, "kept from earlier", gallery);
    }
  }
  return frame.passes[index].inputs.empty() ? "" : "<h4>Reads</h4>" + listsOf(chips, pills);
}

std::string parameterTable(const Breakdown::Pass& pass) {
  if (pass.shaders.empty()) return "";
  std::string rows;
  for (const Breakdown::Parameter& parameter : pass.parameters) {
    rows += fmt::format("<tr><th>{}{}<td>{}", escapeHtml(parameter.name),
                        parameter.isConstant ? "<em>compiled in</em>" : "", escapeHtml(parameter.value));
  }
  return fmt::format(
      R"(<details><summary>{} parameters of <code>{}</code>{}</summary><table class="parameters">{}</table></details>)",
      pass.parameters.size(), escapeHtml(pass.shaders[0]), pass.commands > 1 ? ", the first time it runs" : "", rows);
}

}  // namespace

std::string passSection(const Story& story, std::size_t index, Gallery& gallery) {
  const Breakdown::Pass& pass = story.frame.passes[index];
  const std::string inputs = inputsOf(story.frame, index, gallery);
  return fmt::format(R"(<article id="pass-{0}"><h3><i>{0}</i>{1}<small>{2}{3}</small></h3><p>{4}</p>{5}{6}{7}</article>
)",
                     index + 1, escapeHtml(pass.name),
                     pass.commands > 1 ? fmt::format("{} commands, ", pass.commands) : "",
                     inMilliseconds(pass.milliseconds), prose(pass.description), inputs,
                     outputsOf(story.frame, pass, gallery), parameterTable(pass));
}

}  // namespace kerare::cli
