#include "scene/section_cutter.hpp"

#include <utility>

#include "core/convert.hpp"
#include "scene/material.hpp"
#include "scene/mesh_cutting.hpp"

namespace kerare {
namespace {

enum class SectionFate { Whole, Cut, Gone };

/// In the instance's own space. One that cuts nothing of it lies far in front.
dvec4 planeFor(const Section& section, const Instance& instance) {
  if ((section.layers & instance.layers) == 0) return {0, 1, 0, -1e30};
  const dvec3 normal = glm::normalize(toGlm(section.normal));
  const dvec3 own = normal * dmat3(instance.worldFromObject);
  const double height = glm::dot(normal, dvec3(instance.worldFromObject[3]) - toGlm(section.position));
  const double length = glm::length(own);
  return length > 1e-30 ? dvec4(own, height) / length : dvec4(0, 1, 0, height > 0 ? 1e30 : -1e30);
}

SectionFate fateOf(const Instance& instance, const std::vector<Section>& sections) {
  const Box& box = instance.ownBounds();
  SectionFate fate = SectionFate::Whole;
  if (!instance.visible || box.empty() || !isFinite(instance.worldFromObject)) return fate;
  for (const Section& section : sections) {
    const dvec4 plane = planeFor(section, instance);
    const double middle = glm::dot(plane, dvec4(box.center(), 1)) + toleranceOf(plane);
    const double reach = glm::dot(glm::abs(dvec3(plane)), box.halfSize());
    if (middle - reach >= 0) return SectionFate::Gone;
    if (middle + reach >= 0) fate = SectionFate::Cut;
  }
  return fate;
}

/// Equal for the instances of one solid.
auto solidKeyOf(const Instance& instance) {
  std::array<double, 16> place{};
  for (int i = 0; i < 16; ++i) place[static_cast<std::size_t>(i)] = instance.worldFromObject[i / 4][i % 4];
  return std::pair(instance.node, place);
}

}  // namespace

bool SectionCutter::addCapMaterials(Content& made, bool sameSections) {
  std::vector<uint> rows;
  rows.reserve(sections_.size());
  for (const Section& section : sections_)
    rows.push_back(made.materials.add({.name = "cap", .baseColor = section.capColor, .roughness = 1}));
  const bool same = sameSections && rows == capMaterials_;
  for (std::size_t i = 0; same && i < rows.size(); ++i) made.materials.adopt(rows[i], materials_);
  capMaterials_ = std::move(rows);
  materials_ = made.materials;
  return same;
}

std::vector<SectionCutter::Cap> SectionCutter::cut(const Content& given, const Solid& solid,
                                                   Table<Instance>& made) const {
  const Instance& first = given.instances[solid[0]];
  std::vector<dvec4> planes;
  planes.reserve(sections_.size());
  for (const Section& section : sections_) planes.push_back(planeFor(section, first));
  std::vector<std::vector<CutEdge>> edges(planes.size());
  for (const uint row : solid) {
    Instance& instance = made.edit(row);
    Geometry geometry = frozenGeometry(instance.geometry, instance.pose.get());
    for (std::size_t i = 0; i < planes.size(); ++i) {
      if (sections_[i].capped) addCutEdges(geometry, planes[i], edges[i]);
    }
    for (const dvec4 plane : planes) cutAway(geometry, plane);
    const GeometryRef rest = finishGeometry(std::move(geometry), tangentGuide(given.materials[instance.material]));
    instance.visible = !rest->indices.empty();
    if (!instance.visible) continue;
    instance.geometry = rest;
    instance.pose = nullptr;
  }
  std::vector<Cap> caps;
  for (std::size_t i = 0; i < planes.size(); ++i) {
    Geometry face = capOf(edges[i], planes[i]);
    for (std::size_t other = 0; other < planes.size(); ++other) {
      const bool isTwin = planes[other] == planes[i];
      if (!isTwin) cutAway(face, planes[other]);
    }
    // Caps have no node, so that those which overlap count as one object.
    Instance cap{finishGeometry(std::move(face), nullptr), capMaterials_[i], noIndex, first.worldFromObject};
    cap.moving = first.moving;
    cap.castsShadows = first.castsShadows;
    cap.layers = first.layers;
    cap.decalLayers = 0;
    if (!cap.geometry->indices.empty()) caps.push_back({std::move(cap)});
  }
  return caps;
}

void SectionCutter::cutInstances(const Content& given, bool anew) {
  const std::vector<uint> changes = given.instances.changesSince(given_);
  if (!anew && changes.empty()) return;
  const auto isChanged = [&](uint row) { return anew || std::ranges::binary_search(changes, row); };
  Table<Instance> made = given.instances;
  std::map<decltype(solidKeyOf({})), Solid> solids;
  std::vector<uint> gone;
  given.instances.forEach([&](uint row, const Instance& instance) {
    const SectionFate fate = fateOf(instance, sections_);
    if (fate == SectionFate::Cut) solids[solidKeyOf(instance)].push_back(row);
    if (fate == SectionFate::Gone) gone.push_back(row);
  });
  for (const uint row : gone) {
    // What one plane removes may still close the loops of another.
    if (const auto solid = solids.find(solidKeyOf(given.instances[row])); solid != solids.end()) {
      solid->second.push_back(row);
    } else if (isChanged(row)) {
      made.edit(row).visible = false;
    } else {
      made.adopt(row, made_);
    }
  }

  std::map<Solid, std::vector<Cap>> caps;
  std::map<uint, uint> owners;
  for (const auto& [key, solid] : solids) {
    const auto known = std::ranges::any_of(solid, isChanged) ? caps_.end() : caps_.find(solid);
    for (std::size_t i = 0; known != caps_.end() && i < solid.size(); ++i) made.adopt(solid[i], made_);
    for (Cap& cap : caps[solid] = known != caps_.end() ? known->second : cut(given, solid, made)) {
      const uint row = made.add(cap.instance);
      if (std::exchange(cap.row, row) == row) made.adopt(row, made_);
      owners[row] = solid[0];
    }
  }
  caps_ = std::move(caps);
  owners_ = std::move(owners);
  given_ = given.instances;
  made_ = made;
}

Content SectionCutter::apply(const Content& given) {
  if (given.sections.empty()) {
    if (!sections_.empty()) *this = {};
    return given;
  }
  Content made = given;
  const bool sameSections = std::exchange(sections_, given.sections) == given.sections;
  try {
    cutInstances(given, !addCapMaterials(made, sameSections));
  } catch (...) {
    *this = {};
    throw;
  }
  made.instances = made_;
  made.sections.clear();
  // A room that is cut open can be seen, and can shine out, with no portal.
  made.spaces = {};
  return made;
}

uint SectionCutter::ownerOf(uint row) const {
  const auto found = owners_.find(row);
  return found != owners_.end() ? found->second : row;
}

}  // namespace kerare
