#include "frame/frame_settings.hpp"

#include <algorithm>

namespace kerare {

std::vector<FrameSettings::Kind>& FrameSettings::kinds() {
  static std::vector<Kind> all;
  return all;
}

Fields FrameSettings::fields() {
  // The order in which the groups were enlisted is the linker's.
  std::vector<Fields> groups(kinds().size());
  for (std::size_t i = 0; i < groups.size(); ++i) kinds()[i].declare(*this, groups[i]);
  std::ranges::sort(groups, {}, [](const Fields& group) -> auto& { return group.all().at(0).info.key; });

  Fields table;
  table.integer("samples", samples, {1, 65536}, "How many jittered frames are averaged into a still.");
  table.flag("raw", raw, "No camera effects, tone curve or dither: the picture is exposure times radiance.");
  table.appendByTopic(std::move(groups));
  return table;
}

void FrameSettings::makeRaw() {
  for (const Kind& kind : kinds()) kind.makeRaw(*this);
}

}  // namespace kerare
