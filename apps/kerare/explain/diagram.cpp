#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "explain/sections.hpp"
#include "text.hpp"

namespace kerare::cli {
namespace {

constexpr double cardWidth = 300, cardHeight = 64, columnPitch = 330, rowPitch = 104;

/// A chapter, placed below all those whose results it reads.
struct Card {
  Chapter chapter;
  std::map<std::size_t, std::set<std::string>> sources{};  // earlier cards, and what is read from each
  std::size_t row = 0;
  double x = 0;

  [[nodiscard]] double y() const { return static_cast<double>(row) * rowPitch; }
};

/// Transfers touch nearly every stage, and would hide the shape of the rest.
std::vector<Card> cardsOf(const Breakdown& frame) {
  std::vector<Card> cards;
  for (const Chapter& chapter : chaptersOf(frame)) {
    if (frame.stages[chapter.stage].name == "graph") continue;
    Card card{chapter};
    const auto readFrom = [&](const Breakdown::Use& use, std::size_t pass) {
      const auto writer = writerOf(frame, use.resource, pass);
      for (std::size_t i = 0; writer && i < cards.size(); ++i) {
        if (*writer < cards[i].chapter.first || *writer >= cards[i].chapter.end) continue;
        card.sources[i].insert(frame.resources[use.resource].name);
        card.row = std::max(card.row, cards[i].row + 1);
      }
    };
    for (std::size_t pass = chapter.first; pass < chapter.end; ++pass) {
      for (const Breakdown::Use& use : frame.passes[pass].inputs) readFrom(use, pass);
      for (const Breakdown::Use& use : frame.passes[pass].outputs) {
        if (use.before && use.contents.levels() > 0) readFrom(use, pass);
      }
    }
    cards.push_back(std::move(card));
  }
  return cards;
}

/// Moves each card down to just above its first reader, and centres the rows. Returns how many the widest holds.
std::size_t arrange(std::vector<Card>& cards) {
  for (std::size_t i = cards.size(); i-- > 0;) {
    std::set<std::size_t> readers;
    for (const Card& later : cards) {
      if (later.sources.contains(i)) readers.insert(later.row);
    }
    if (!readers.empty()) cards[i].row = *readers.begin() - 1;
  }
  std::map<std::size_t, std::vector<Card*>> rows;
  for (Card& card : cards) rows[card.row].push_back(&card);
  std::size_t widest = 1;
  for (const auto& [number, row] : rows) {
    widest = std::max(widest, row.size());
    for (std::size_t i = 0; i < row.size(); ++i)
      row[i]->x = (static_cast<double>(i) - static_cast<double>(row.size() - 1) / 2) * columnPitch;
  }
  return widest;
}

/// Straight down to the next row, or in an arc at the side past several.
std::string arrow(const Card& from, const Card& to, const std::set<std::string>& resources) {
  const std::string label = escapeHtml(fmt::format("{}", fmt::join(resources, ", ")));
  if (to.row == from.row + 1) {
    const double top = from.y() + cardHeight;
    const double middle = (top + to.y()) / 2;
    const double end = to.x + (from.x - to.x) / 4;
    return fmt::format(
        R"svg(<g {0}><path d="M{1} {2}C{1} {3} {4} {3} {4} {5}"/><text x="{6}" y="{7}">{8}</text></g>)svg",
        tint(from.chapter.stage), from.x, top, middle, end, to.y() - 2, from.x + 10, top + 15, label);
  }
  const double side = from.x + to.x > 0 ? 1 : -1;
  const double start = from.x + side * cardWidth / 2;
  const double end = to.x + side * (cardWidth / 2 + 2);
  const double outside =
      side * (std::max(side * start, side * end) + std::min(36.0 * static_cast<double>(to.row - from.row), 220.0));
  return fmt::format(R"(<g class="far" {0}><path d="M{1} {2}C{3} {2} {3} {4} {5} {4}"><title>{6}</title></path></g>)",
                     tint(from.chapter.stage), start, from.y() + cardHeight / 2, outside, to.y() + cardHeight / 2, end,
                     label);
}

/// The last picture that the chapter writes, unless an earlier one is much larger.
std::string thumbnailOf(const Breakdown& frame, const Chapter& chapter, Gallery& gallery) {
  const Breakdown::Use* best = nullptr;
  const auto areaOf = [&](const Breakdown::Use& use) {
    return frame.resources[use.resource].width * frame.resources[use.resource].height;
  };
  for (std::size_t pass = chapter.first; pass < chapter.end; ++pass) {
    for (const Breakdown::Use& use : frame.passes[pass].outputs) {
      if (use.contents.levels() == 0 || (best != nullptr && areaOf(use) < areaOf(*best) / 4 * 3)) continue;
      if (!gallery.add(use.contents).flat) best = &use;
    }
  }
  return best != nullptr ? gallery.element(gallery.add(best->contents), frame.resources[best->resource].name) : "";
}

}  // namespace

std::string diagramSection(const Breakdown& frame, Gallery& gallery) {
  std::vector<Card> cards = cardsOf(frame);
  const double width = static_cast<double>(arrange(cards)) * columnPitch + 360;
  double height = 0;
  std::string arrows;
  std::string boxes;
  for (const Card& card : cards) {
    height = std::max(height, card.y() + cardHeight);
    for (const auto& [source, resources] : card.sources) arrows += arrow(cards[source], card, resources);
    const std::size_t passes = card.chapter.end - card.chapter.first;
    boxes += fmt::format(
        R"(<a class="card" href="#stage-{}" {}>{}<span><b>{}</b>{} {}, {}</span></a>)", card.chapter.first + 1,
        tint(card.chapter.stage, fmt::format("left:{}px;top:{}px;width:{}px;height:{}px",
                                             card.x + (width - cardWidth) / 2, card.y(), cardWidth, cardHeight)),
        thumbnailOf(frame, card.chapter, gallery), escapeHtml(frame.stages[card.chapter.stage].title), passes,
        passes == 1 ? "pass" : "passes", inMilliseconds(millisecondsOf(frame, card.chapter)));
  }
  return fmt::format(
      R"(<section id="graph"><h2>The graph</h2><p>An arrow leads from the stage that writes an image or a buffer to a stage that reads it. From these the renderer works out what must wait for what, and which passes nobody needs.</p><div class="scroll"><div class="diagram" style="width:{0}px;height:{1}px"><svg width="{0}" height="{1}" viewBox="{2} 0 {0} {1}"><marker id="tip" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="5" markerHeight="5" orient="auto"><polygon points="0,0 8,4 0,8"/></marker>{3}</svg>{4}</div></div></section>
)",
      width, height, -width / 2, arrows, boxes);
}

}  // namespace kerare::cli
