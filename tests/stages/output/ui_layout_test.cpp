#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "scene/content.hpp"
#include "stages/output/ui/assets.hpp"
#include "stages/output/ui/drawing.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

SetText setInDejaVu(const std::string& words, float widest = 1e9F, const char* font = "DejaVu Sans") {
  static FontShelf fonts;
  return typeset(fonts, {.string = words, .font = font}, widest);
}

std::vector<uint> glyphsOf(const std::string& words) {
  std::vector<uint> indices;
  for (const SetText::Line& line : setInDejaVu(words).lines) {
    for (const SetText::Glyph& glyph : line.glyphs) indices.push_back(glyph.index);
  }
  return indices;
}

UiDrawing layOutWidgets(UiAssets& assets, std::vector<Widget> widgets, uvec2 size) {
  Content content;
  content.ui.add({std::make_shared<const UiLayer>(UiLayer{.widgets = std::move(widgets), .height = 0})});
  return layOutUi(assets, content, size, nullptr);
}

TEST(UiText, IsShaped) {
  EXPECT_LT(setInDejaVu("AV").width, setInDejaVu("A").width + setInDejaVu("V").width - 0.03);
  EXPECT_EQ(glyphsOf("fi"), glyphsOf("\uFB01"));
  EXPECT_EQ(glyphsOf("e\u0301"), glyphsOf("\u00E9"));
  // Three of the letter beh take the initial, the medial and the final form.
  EXPECT_EQ(glyphsOf("\u0628\u0628\u0628"), glyphsOf("\uFE91\uFE92\uFE90"));
}

TEST(UiText, RunsBothWays) {
  std::vector<uint> wanted;
  for (const char* letter : {"a", " ", "1", "2", " ", "\u05D1", "\u05D0", " ", "b"})
    wanted.push_back(glyphsOf(letter).at(0));
  EXPECT_EQ(glyphsOf("a \u05D0\u05D1 12 b"), wanted);
}

TEST(UiText, FallsBackOnOtherFontsAndWarnsOfWhatIsMissing) {
  const Warnings warnings;
  const SetText mixed = setInDejaVu("a\u05D0", 1e9F, "DejaVu Serif");
  EXPECT_NE(mixed.lines.at(0).glyphs.at(0).face, mixed.lines[0].glyphs.at(1).face);
  EXPECT_THAT(warnings.lines, testing::IsEmpty());
  FontShelf fonts;
  EXPECT_GT(typeset(fonts, {.string = "a\U0010FFF0\U0010FFF0", .font = "No Such Face"}, 99).width, 1);
  EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::HasSubstr("'No Such Face' is not installed"),
                                                   testing::HasSubstr("U+10FFF0")));
}

RC_GTEST_PROP(UiText, LinesFitAndLoseNoLetter, ()) {
  const auto words = *rc::gen::container<std::string>(rc::gen::elementOf(std::string("mmni  -\n")));
  const auto widest = static_cast<float>(*rc::gen::inRange(1, 12));
  const uint space = glyphsOf(" ").at(0);
  std::ptrdiff_t letters = 0;
  for (const SetText::Line& line : setInDejaVu(words, widest).lines) {
    RC_ASSERT(line.width <= widest + 1e-3F);
    letters += std::ranges::count_if(line.glyphs, [&](const auto& glyph) { return glyph.index != space; });
  }
  RC_ASSERT(letters == std::ranges::count_if(words, [](char letter) { return letter > ' '; }));
}

TEST(UiLayout, SpritesAndTextShareOneDrawAndTheirAtlases) {
  const auto icon = bitmapOf(1, {{1, 2, 3, 255}});
  std::vector<Widget> widgets;
  widgets.reserve(200);
  for (int i = 0; i < 200; ++i) {
    widgets.push_back({.position = {static_cast<float>(i), 0},
                       .sprite = Widget::Sprite{.texture = i % 2 == 0 ? icon : nullptr},
                       .text = Widget::Text{.string = "ab"}});
  }
  UiAssets assets;
  const UiQuads screen = layOutWidgets(assets, widgets, {400, 100}).screen;
  EXPECT_EQ(screen.batches.size(), 1U);
  ASSERT_EQ(screen.quads.size(), 600U);
  for (std::size_t i = 6; i < screen.quads.size(); ++i) ASSERT_EQ(screen.quads[i].source, screen.quads[i - 6].source);
}

RC_GTEST_PROP(UiLayout, CoversExactlyWhenEveryPixelIsHidden, ()) {
  constexpr int side = 4;
  std::vector<Widget> widgets;
  std::set<int> hidden;
  const auto any = [](int low, int high) { return *rc::gen::resize(100, rc::gen::inRange(low, high)); };
  for (int count = any(1, 14); count > 0; --count) {
    const ivec4 box(any(-2, side), any(-2, side), any(1, 7), any(1, 7));
    widgets.push_back({.position = {float(box.x), float(box.y)},
                       .size = {float(box.z), float(box.w)},
                       .sprite = Widget::Sprite(),
                       .cached = count % 2 == 0});
    for (int i = 0; i < side * side; ++i) {
      const ivec2 within = ivec2(i % side, i / side) - ivec2(box);
      if (within.x >= 0 && within.y >= 0 && within.x < box.z && within.y < box.w) hidden.insert(i);
    }
  }
  UiAssets assets;
  RC_ASSERT(layOutWidgets(assets, widgets, uvec2(side)).covers == (std::ssize(hidden) == std::ptrdiff_t{side} * side));
}

RC_GTEST_PROP(UiAtlas, NothingOverlaps, ()) {
  UiAtlas atlas(Format::R8);
  const Bytes texels(std::size_t{200} * 200);
  std::vector<gpu::Rect> taken;
  for (int count = *rc::gen::inRange(0, 60); count > 0; --count) {
    const gpu::Rect rect = atlas.add({*rc::gen::inRange(1, 200), *rc::gen::inRange(1, 200)}, texels).value();
    for (const gpu::Rect& other : taken) {
      const uvec2 joined = rect.joinedWith(other).size;
      RC_ASSERT(joined.x >= rect.size.x + other.size.x || joined.y >= rect.size.y + other.size.y);
    }
    taken.push_back(rect);
  }
}

}  // namespace
}  // namespace kerare::test
