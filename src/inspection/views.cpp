#include "inspection/views.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/error.hpp"
#include "core/text.hpp"
#include "inspection/texels.hpp"

namespace kerare {
namespace {

struct StyleInfo {
  std::string_view name;
  uint sources;
  const char* legend;
};

// In the order of ViewStyle.
constexpr std::array<StyleInfo, 12> styles{{
    {"hdr", 3, "Light of any strength, compressed to fit the screen."},
    {"color", 3, "Colours as they are."},
    {"display", 3, "Colours, encoded for the screen."},
    {"gray", 1, "Black is the low end, and white the high."},
    {"heat", 1, "From dark purple for few, to yellow for many."},
    {"depth", 1, "Metres from the camera: near is bright, and dark blue is nothing."},
    {"reversed", 1, "Near is bright, and dark blue is nothing."},
    {"normal", 3, "Red faces +X, green +Y and blue +Z."},
    {"octahedral", 2, "Red faces +X, green +Y and blue +Z."},
    {"velocity", 2, "Hue is the direction, and brightness the speed. Black stands still."},
    {"ids", 1, "Each value has a colour of its own, and 0 is black."},
    {"rgb9e5", 1, "Light of any strength, compressed to fit the screen."},
}};

constexpr std::string_view channelLetters = "rgba";
constexpr uint mostTexelBits = 128;

uint parseBit(std::string_view text) {
  uint bit = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), bit);
  if (error != std::errc() || end != text.data() + text.size() || bit >= mostTexelBits)
    failInput("'{}' is not the number of a bit", text);
  return bit;
}

TexelSource parseSource(std::string_view word) {
  if (word.size() == 1 && channelLetters.find(word) != std::string_view::npos)
    return {TexelSource::Kind::Channel, static_cast<uint>(channelLetters.find(word))};
  if (word.starts_with('f')) return {TexelSource::Kind::Float, parseBit(word.substr(1)), 32};
  if (word.starts_with('h')) return {TexelSource::Kind::Float, parseBit(word.substr(1)), 16};
  const auto ends = split(word, '-');
  if (ends.size() != 2) failInput("'{}' is not a channel, a range of bits or a float", word);
  const uint first = parseBit(ends[0]);
  const uint last = parseBit(ends[1]);
  if (last < first || last - first >= 32) failInput("'{}' is not a range of 1 to 32 bits", word);
  return {TexelSource::Kind::Fraction, first, last - first + 1};
}

std::vector<TexelSource> firstChannels(uint count) {
  std::vector<TexelSource> sources(count);
  for (uint channel = 0; channel < count; ++channel) sources[channel].first = channel;
  return sources;
}

TexelView parseView(std::string_view text) {
  TexelView view;
  if (const std::size_t colon = text.find(':'); colon != std::string_view::npos) {
    view.label = trim(text.substr(0, colon));
    text.remove_prefix(colon + 1);
  }
  auto words = split(text, ' ');
  std::erase(words, "");
  const auto style = words.empty() ? styles.end() : std::ranges::find(styles, words[0], &StyleInfo::name);
  if (style == styles.end()) failInput("'{}' does not begin with a style", trim(text));
  view.style = static_cast<ViewStyle>(style - styles.begin());
  for (std::size_t i = 1; i < words.size(); ++i) view.sources.push_back(parseSource(words[i]));
  if (view.sources.empty()) view.sources = firstChannels(style->sources);
  if (view.sources.size() != style->sources) failInput("{} takes {} sources", style->name, style->sources);
  return view;
}

std::vector<TexelView> channelViews(const TexelKind& kind) {
  constexpr std::array names{"red", "green", "blue", "alpha"};
  std::vector<TexelView> views;
  views.reserve(kind.channels);
  for (uint channel = 0; channel < kind.channels; ++channel) {
    views.push_back({names.at(channel),
                     kind.number == TexelKind::Number::Word ? ViewStyle::Ids : ViewStyle::Gray,
                     {{TexelSource::Kind::Channel, channel}}});
  }
  return views;
}

}  // namespace

std::vector<TexelView> parseViews(std::string_view text) {
  std::vector<TexelView> views;
  for (const std::string_view part : split(text, ';')) {
    if (!trim(part).empty()) views.push_back(parseView(part));
  }
  return views;
}

std::vector<TexelView> viewsFor(gpu::Format format, std::vector<TexelView> described) {
  const TexelKind kind = kindOf(format);
  std::erase_if(described, [&](const TexelView& view) {
    return std::ranges::any_of(view.sources, [&](const TexelSource& source) {
      return source.kind == TexelSource::Kind::Channel ? source.first >= kind.channels
                                                       : source.first + source.bits > 8 * gpu::bytesPerTexel(format);
    });
  });
  std::vector<TexelView> views = std::move(described);
  if (views.empty() && format == gpu::Format::Depth32) views = parseViews("reversed");
  if (views.empty() && kind.channels >= 3 && kind.number != TexelKind::Number::Word)
    views = parseViews(kind.number == TexelKind::Number::Fraction ? "color" : "hdr");
  if (views.empty()) return channelViews(kind);
  for (TexelView& channel : channelViews(kind)) {
    channel.isChannel = true;
    views.push_back(std::move(channel));
  }
  return views;
}

const char* legendOf(ViewStyle style) { return styles.at(static_cast<std::size_t>(style)).legend; }

}  // namespace kerare
