#include "inspection/guide.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"

namespace kerare {
namespace {

std::vector<std::string> namesIn(std::string_view list) {
  std::vector<std::string> names;
  for (const std::string_view part : split(list, ',')) {
    std::string name(part);
    std::erase(name, '`');
    names.emplace_back(trim(name));
  }
  return names;
}

}  // namespace

const Guide& Guide::builtIn() {
  static const Guide guide = [] {
    const std::vector<std::pair<const char*, const char*>> files{
#include "guides.inc"
    };
    Guide all;
    for (const auto& [stage, text] : files) *text == '#' ? all.add(stage, text) : all.addFromHeader(stage, text);
    return all;
  }();
  return guide;
}

void Guide::addResource(std::string_view row) {
  const auto cells = split(row, '|');
  // The table's header and its rule have no name in backticks.
  if (cells.size() < 2 || !trim(cells[1]).starts_with('`')) return;
  if (cells.size() != 5) failInput("a resource's row has a name, its views and what it holds");
  for (const std::string& name : namesIn(cells[1]))
    resources_[name] = {std::string(trim(cells[3])), parseViews(cells[2])};
}

void Guide::add(const std::string& stage, std::string_view markdown) {
  Stage& own = stages_[stage];
  std::vector<std::string*> texts{&own.description};  // those that the present section goes to
  for (uint number = 0; const std::string_view whole : split(markdown, '\n')) {
    const std::string_view line = trim(whole);
    ++number;
    if (line.starts_with("# ")) {
      own.title = line.substr(2);
    } else if (line.starts_with("## ")) {
      texts.clear();
      if (line == "## Resources") continue;
      for (const std::string& name : namesIn(line.substr(3))) texts.push_back(&(passes_[name] = {stage}).description);
    } else if (line.starts_with('|')) {
      within(fmt::format("{}/README.md: line {}", stage, number), [&] { addResource(line); });
    } else if (!line.empty()) {
      for (std::string* text : texts) text->append(text->empty() ? "" : " ").append(line);
    }
  }
}

void Guide::addFromHeader(const std::string& stage, std::string_view header) {
  std::string pass = stage;
  std::ranges::replace(pass, '_', ' ');
  std::string description;
  for (const std::string_view line : split(header, '\n')) {
    if (!line.starts_with("//") || line.starts_with("// Reads:")) break;
    description.append(line.substr(2));
  }
  stages_[stage] = {pass, std::string(trim(description))};
  passes_[pass] = {stage, std::string(trim(description))};
}

std::vector<std::string> Guide::passNames() const {
  std::vector<std::string> names;
  names.reserve(passes_.size());
  for (const auto& [name, pass] : passes_) names.push_back(name);
  return names;
}

Guide::Stage Guide::stage(const std::string& name) const {
  const auto known = stages_.find(name);
  return known != stages_.end() ? known->second : Stage{name};
}

Guide::Pass Guide::pass(std::string_view name) const {
  for (std::string_view end = name;; end.remove_prefix(end.find(' ') + 1)) {
    if (const auto known = passes_.find(end); known != passes_.end()) return known->second;
    if (end.find(' ') == std::string_view::npos) return {std::string(name)};
  }
}

Guide::Resource Guide::resource(std::string_view name) const {
  if (const auto known = resources_.find(name); known != resources_.end()) return known->second;
  constexpr std::string_view history = "previous ";
  if (!name.starts_with(history)) return {};
  name.remove_prefix(history.size());
  return {fmt::format("`{}`, as the frame before left it.", name), resource(name).views};
}

}  // namespace kerare
