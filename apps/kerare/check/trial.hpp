#pragma once

#include <cmath>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "kerare/kerare.hpp"

namespace kerare::cli::check {

/// A number whose value is known beforehand.
struct Answer {
  std::string what;
  double found = 0, expected = 0, tolerance = 0;

  [[nodiscard]] bool holds() const { return std::abs(found - expected) <= tolerance; }
};

/// One run of a check on one device, which keeps all that is drawn and measured.
class Trial {
 public:
  Trial(Renderer& renderer, bool timed) : renderer_(renderer), timed_(timed) {}

  Picture still(const Scene& scene, Shot shot, const Settings& settings);
  /// The last of so many frames after a cut. `before` may change the scene for each.
  Picture film(Scene& scene, Shot shot, const Settings& settings, unsigned frames,
               const std::function<void(unsigned)>& before = {});
  /// One more of that film.
  Picture frame(const Scene& scene, Shot shot, const Settings& settings);
  DataLayers data(const Scene& scene, Shot shot, const Scene& earlier);
  /// A resource of the frame, with 0 as black and 1 as white.
  Picture resource(const Scene& scene, Shot shot, const Settings& settings, const std::string& name);

  void expect(std::string what, double found, double expected, double tolerance) {
    answers.push_back({std::move(what), found, expected, tolerance});
  }

  std::vector<Answer> answers;
  std::vector<Picture> pictures;
  std::vector<PassInfo> passes;  ///< with their times summed

 private:
  void notePasses();

  Renderer& renderer_;
  bool timed_;
};

/// Small scenes that show whether one stage or service, named as its folder is, works.
struct Check {
  const char* name;
  void (*run)(Trial&);
};

std::vector<Check> geometryChecks();
std::vector<Check> lightingChecks();
std::vector<Check> pathChecks();
std::vector<Check> effectChecks();
std::vector<Check> cameraChecks();
std::vector<Check> outputChecks();

}  // namespace kerare::cli::check
