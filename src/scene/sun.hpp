#pragma once

#include <optional>
#include <string_view>

#include "core/math.hpp"
#include "kerare/light.hpp"

namespace kerare {

inline constexpr const char* dateExample = "2026-06-21T15:30+02:00";

/// The days since noon UTC on 1 January 2000, for an ISO 8601 date and time with Z or an offset. Seconds are optional.
std::optional<double> daysOfDate(std::string_view text);

/// How the heavens stand over a place at a moment.
struct CelestialSphere {
  /// X is the equinox of that moment, and Z the pole of the equator or of the ecliptic.
  dmat3 sceneFromEquator{1}, sceneFromEcliptic{1};
  double sunLongitude = 0;       ///< radians along the ecliptic
  std::optional<double> days{};  ///< as from `daysOfDate`, if the sky has a date

  /// From the equatorial axes of the year 2000, which star catalogues use.
  [[nodiscard]] dmat3 sceneFromCatalogue() const;
};

CelestialSphere celestialSphere(const Sky& sky, double time);

/// In degrees.
double azimuthOf(dvec3 towards);
double elevationOf(dvec3 towards);

}  // namespace kerare
