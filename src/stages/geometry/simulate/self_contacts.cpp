#include "stages/geometry/simulate/self_contacts.hpp"

#include <algorithm>
#include <bit>

namespace kerare {
namespace {

/// Each with a radius at which no other ball can slip between it and its neighbours. A few long edges must not make
/// every cell large.
std::vector<vec4> ballsOf(const ClothModel& model, const std::vector<vec3>& rest) {
  constexpr float ofAnEdge = 0.45F;
  std::vector<vec2> sums(rest.size(), vec2(0));
  for (const ClothModel::Link& link : model.links) {
    if (link.spansFold) continue;
    for (const uint end : {link.a, link.b}) sums[end] += vec2(glm::distance(rest[link.a], rest[link.b]), 1);
  }
  std::vector<float> edges;
  for (const vec2& sum : sums) {
    if (sum.y > 0) edges.push_back(sum.x / sum.y);
  }
  std::ranges::sort(edges);
  const float usual = edges.empty() ? 0 : edges[edges.size() / 2];
  std::vector<vec4> balls(rest.size());
  for (std::size_t i = 0; i < rest.size(); ++i) {
    const float edge = sums[i].y > 0 ? std::min(sums[i].x / sums[i].y, 2 * usual) : usual;
    balls[i] =
        vec4(rest[i], std::clamp(model.cloth.thickness / 2, ofAnEdge * edge, std::max(ofAnEdge * edge, 2 * usual)));
  }
  return balls;
}

}  // namespace

SelfContacts::SelfContacts(Uploader& uploader, const ClothModel& model, const std::vector<vec3>& rest) {
  const std::vector<vec4> balls = ballsOf(model, rest);
  const std::size_t tableSize = std::bit_ceil(std::max<std::size_t>(2 * rest.size(), 64));
  const Bytes table(tableSize * sizeof(uint));
  const Bytes words(rest.size() * sizeof(uint));
  PackedBytes packed;
  next_ = {.rest = packed.add(gpu::bytesOf(balls)),
           .heads = packed.add(table),
           .nextHeads = packed.add(table),
           .chains = packed.add(words),
           .counts = packed.add(words),
           .tableSize = static_cast<uint>(tableSize),
           // Twice the distance at which two touch, which leaves room for their flight.
           .cell = 4 * std::ranges::max(balls, {}, [](const vec4& ball) { return ball.w; }).w + 1e-12F,
           .pinCount = static_cast<uint>(model.pins.positions.size())};
  tables_ = uploader.buffer(packed.bytes());
  for (gpu::Address* offset : {&next_.rest, &next_.heads, &next_.nextHeads, &next_.chains, &next_.counts})
    *offset += tables_->address();
  contacts_ = uploader.device().createBuffer(rest.size() * SELF_CONTACTS * sizeof(GpuContact));
  next_.contacts = contacts_->address();
}

void SelfContacts::add(Solver& solver, std::size_t round, GpuClothJob& job) {
  next_.solve = job.solve;
  next_.beginsStep = job.firstSubstep == 1 ? 1U : 0U;
  solver.writes(tables_);
  solver.writes(contacts_);
  solver.round(round).selfContacts.push_back(next_);
  if (round > 0) solver.round(round - 1).cloths.back().nextSearch = next_;
  std::swap(next_.heads, next_.nextHeads);
  job.selfContacts = next_.contacts;
  job.selfContactCounts = next_.counts;
  job.touchesItself = 1;
}

}  // namespace kerare
