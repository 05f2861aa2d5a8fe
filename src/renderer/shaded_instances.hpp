#pragma once

#include <map>
#include <set>

#include "renderer/hair_stand_ins.hpp"
#include "scene/content.hpp"

namespace kerare {

/// Tells the rest of the renderer what shaders do to shapes, in the terms that it knows. An instance whose vertices a
/// shader moves gets a pose and wider bounds. One whose shape or holes follow the time is moving, and changes whenever
/// that does. So velocity, shadow maps, ray trees and bakes need know nothing more. Hair gets
/// its stand-ins here too.
class ShadedInstances {
 public:
  Content apply(const Content& given);

 private:
  Content reshape(const Content& given);
  /// Returns the rows that must be worked out again.
  std::set<uint> findChanges(const Content& given);
  GeometryRef deformable(const GeometryRef& geometry);

  Table<Material> materials_;
  Table<Instance> given_, made_;
  double time_ = 0;
  std::set<uint> reshaping_;  // materials
  std::set<uint> rows_;       // of their instances
  std::map<GeometryRef, std::weak_ptr<const Geometry>> copies_;
  HairStandIns standIns_;
};

}  // namespace kerare
