#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <optional>

#include "scene/section_cutter.hpp"

namespace kerare {

/// Single rays against a scene on the host, through Embree. A mesh gets its tree when a ray first enters its box.
class RayCaster {
 public:
  struct Query {
    dvec3 origin, direction;  ///< of unit length
    double reach = 0;
    uint layers = 0;
  };
  struct Found {
    uint instance = noIndex;  ///< none for the terrain
    double distance = 0;
    dvec3 normal{0};
    vec2 uv{0};
  };

  /// Any thread may call it, with any snapshot.
  std::optional<Found> cast(const Content& given, const Query& query);

 private:
  struct Shape;
  struct Block {
    Box bounds;
    std::vector<Box> rows;
  };

  void follow(const Table<Instance>& instances);
  const Shape& shapeOf(const Instance& instance, uint row);
  std::optional<Found> castAt(const Content& content, uint row, const Query& query);
  std::optional<Found> castAtGround(const Content& content, const Query& query);

  std::mutex mutex_;
  std::shared_ptr<void> device_;
  SectionCutter cutter_;
  Table<Instance> instances_;
  std::vector<Block> blocks_;                            // of rows that follow one another
  std::map<uint, std::shared_ptr<const Shape>> shapes_;  // by row
  std::map<const Geometry*, std::weak_ptr<const Shape>> rigid_;
  std::shared_ptr<const Outdoors> outdoors_;
  std::shared_ptr<const struct Ground> ground_;
};

}  // namespace kerare
