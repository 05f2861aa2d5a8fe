#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "explain/sections.hpp"
#include "text.hpp"

namespace kerare::cli {
namespace {

// The style sheet and the script.
const std::array<std::pair<const char*, const char*>, 2> pageFiles{{
#include "page_files.inc"
}};

std::string navigation(const Breakdown& frame) {
  std::string html =
      R"(<nav><a class="home" href="#top">Kerare</a><a href="#timeline">Time</a><a href="#graph">Graph</a>)"
      R"(<a href="#culling">Culling</a><a href="#skipped">Skipped</a><a href="#memory">Memory</a><a href="#scene">Scene</a>)";
  for (const Chapter& chapter : chaptersOf(frame)) {
    html += fmt::format(R"(<div {}><a class="stage" href="#stage-{}">{}</a>)", tint(chapter.stage), chapter.first + 1,
                        escapeHtml(frame.stages[chapter.stage].title));
    for (std::size_t i = chapter.first; i < chapter.end; ++i)
      html += fmt::format(R"(<a href="#pass-{}">{}</a>)", i + 1, escapeHtml(frame.passes[i].name));
    html += "</div>";
  }
  return html + "</nav>\n";
}

std::string opening(const Story& story, const std::string& title, Gallery& gallery) {
  const Picture& picture = story.frame.picture;
  return fmt::format(
      R"(<header id="top"><p class="over">One frame, pass by pass</p><h1>{}</h1>
<p class="lead">A renderer makes a picture in steps, called <b>passes</b>. Each reads what earlier ones wrote into images and buffers, and writes its own. This page shows every pass that went into the picture below. Click a picture to enlarge it, or point at a buffer to learn what it holds.</p>
{}<ul class="figures"><li><b>{}×{}</b>pixels<li><b>{}</b>passes<li><b>{}</b>on the device<li><b>{}</b>triangles<li><b>{}</b>of device memory</ul></header>
)",
      title, gallery.element(gallery.add(picture), "the finished frame", "hero zoom"), picture.width, picture.height,
      story.frame.passes.size(), inMilliseconds(story.milliseconds()), withCommas(story.statistics.triangles),
      inBytes(story.deviceBytes));
}

std::string chapterSection(const Story& story, const Chapter& chapter, bool isNew, Gallery& gallery) {
  const Breakdown::Stage& stage = story.frame.stages[chapter.stage];
  std::string html =
      fmt::format(R"(<section class="chapter" id="stage-{}" {}><h2>{}{}<small>{}</small></h2><p>{}</p>)",
                  chapter.first + 1, tint(chapter.stage), escapeHtml(stage.title), isNew ? "" : ", continued",
                  inMilliseconds(millisecondsOf(story.frame, chapter)), isNew ? prose(stage.description) : "");
  for (std::size_t i = chapter.first; i < chapter.end; ++i) html += passSection(story, i, gallery);
  return html + "</section>\n";
}

}  // namespace

std::vector<Chapter> chaptersOf(const Breakdown& frame) {
  std::vector<Chapter> chapters;
  for (std::size_t i = 0; i < frame.passes.size(); ++i) {
    if (chapters.empty() || chapters.back().stage != frame.passes[i].stage)
      chapters.push_back({frame.passes[i].stage, i});
    chapters.back().end = i + 1;
  }
  return chapters;
}

double millisecondsOf(const Breakdown& frame, const Chapter& chapter) {
  double sum = 0;
  for (std::size_t i = chapter.first; i < chapter.end; ++i) sum += frame.passes[i].milliseconds;
  return sum;
}

std::optional<std::size_t> writerOf(const Breakdown& frame, std::size_t resource, std::size_t pass) {
  while (pass-- > 0) {
    if (std::ranges::count(frame.passes[pass].outputs, resource, &Breakdown::Use::resource) > 0) return pass;
  }
  return std::nullopt;
}

std::string prose(const std::string& text) {
  std::string html;
  bool inCode = false;
  for (const char c : escapeHtml(text)) {
    if (c == '`') inCode = !inCode;
    html += c != '`' ? std::string(1, c) : inCode ? "<code>" : "</code>";
  }
  return inCode ? html + "</code>" : html;
}

std::string tint(std::size_t stage, const std::string& moreStyle) {
  // Steps of the golden angle keep neighbours apart, however many there are.
  return fmt::format(R"(style="--hue:{};{}")", (70 + stage * 137) % 360, moreStyle);
}

std::string pageOf(const Story& story) {
  const Breakdown& frame = story.frame;
  std::vector<std::string> names;
  names.reserve(story.inputs.size());
  for (const std::string& input : story.inputs)
    names.push_back(escapeHtml(std::filesystem::path(input).filename().string()));
  const std::string title = fmt::format("{}", fmt::join(names, " + "));

  Gallery gallery;
  std::string body = opening(story, title, gallery) + timelineSection(story);
  body += diagramSection(frame, gallery);
  body += R"(<div class="pair">)" + funnelSection(frame) + skippedSection(frame) + "</div>" + memorySection(story) +
          sceneSection(story);
  std::vector<bool> introduced(frame.stages.size());
  for (const Chapter& chapter : chaptersOf(frame)) {
    body += chapterSection(story, chapter, !introduced[chapter.stage], gallery);
    introduced[chapter.stage] = true;
  }
  return fmt::format(R"(<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,"><title>{}: one frame, pass by pass</title>
<style>{}{}</style></head>
<body>{}<main>{}<footer>Made by Kerare {} on {}.</footer></main><dialog></dialog>
<script>{}</script></body></html>
)",
                     title, pageFiles[0].second, gallery.css(), navigation(frame), body, version(),
                     escapeHtml(story.device), pageFiles[1].second);
}

}  // namespace kerare::cli
