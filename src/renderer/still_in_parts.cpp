#include "renderer/still_in_parts.hpp"

#include <utility>

#include "renderer/engine.hpp"
#include "renderer/memory_check.hpp"
#include "renderer/step_timer.hpp"

namespace kerare {

StillInParts::StillInParts(Engine& engine, const Order& whole, std::size_t count)
    : engine_(engine), whole_(whole), count_(static_cast<double>(count)) {
  requireMemoryToAssemble(whole.shot);
}

std::shared_ptr<Flight> StillInParts::draw(Order part) {
  part.still = true;
  if (whole_.goOn) part.goOn = [this](double share) { return whole_.goOn((done_ + share) / count_); };
  latest_.reset();
  latest_ = engine_.await(std::move(part));
  ++done_;
  addCosts(report_, latest_->report);
  return latest_->calledOff ? nullptr : latest_;
}

std::shared_ptr<Flight> StillInParts::finish(std::optional<Picture> picture) {
  return std::make_shared<Flight>(Flight{.engine = latest_->engine,
                                         .order = {.shot = whole_.shot},
                                         .latest = latest_->latest,
                                         .calledOff = !picture,
                                         .landed = true,
                                         .report = report_,
                                         .assembled = std::move(picture)});
}

}  // namespace kerare
