// The part of Scene that holds section planes.

#include "api/checks.hpp"
#include "api/internals.hpp"
#include "core/error.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

void Scene::setSections(const std::vector<Section>& sections) {
  constexpr std::size_t most = 16;
  if (sections.size() > most) failUsage("a scene may have at most {} sections", most);
  for (const Section& section : sections) check(section);
  data_->setSections(sections);
}

std::vector<Section> Scene::sections() const { return data_->content().sections; }

}  // namespace kerare
