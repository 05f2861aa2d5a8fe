// The sun's place after Meeus 1998, "Astronomical Algorithms", chapters 12, 22 and 25, as NOAA's calculator has it.

#include "scene/sun.hpp"

#include <chrono>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "kerare/light.hpp"

namespace kerare {
namespace {

/// Takes a date apart from its front. After a mistake it is no longer `valid`.
struct DateScanner {
  std::string_view rest;
  bool valid = true;

  bool takes(char letter) {
    const bool found = rest.starts_with(letter);
    if (found) rest.remove_prefix(1);
    return found;
  }
  [[nodiscard]] bool atDigit() const { return !rest.empty() && rest[0] >= '0' && rest[0] <= '9'; }
  int number(int digits, int most) {
    int value = 0;
    for (; digits > 0 && atDigit(); --digits, rest.remove_prefix(1)) value = 10 * value + (rest[0] - '0');
    valid = valid && digits == 0 && value <= most;
    return value;
  }
  int after(char separator, int most) {
    valid = takes(separator) && valid;
    return number(2, most);
  }
  double seconds() {
    if (!takes(':')) return 0;
    double value = number(2, 60);
    if (!takes('.')) return value;
    valid = valid && atDigit();
    for (double place = 0.1; atDigit(); place /= 10) value += place * number(1, 9);
    return value;
  }
  int minutesAheadOfUtc() {
    if (takes('Z')) return 0;
    const bool behind = takes('-');
    valid = (behind || takes('+')) && valid;
    const int hours = number(2, 14);
    const int minutes = rest.empty() ? 0 : after(':', 59);
    return (60 * hours + minutes) * (behind ? -1 : 1);
  }
};

/// In radians.
struct SunOnSphere {
  double declination, hourAngle;
  double longitude;  ///< along the ecliptic
  std::optional<double> days{};
};

SunOnSphere sunAtDate(double days, double longitude) {
  const double t = days / 36525;
  const double meanLongitude = 280.46646 + t * (36000.76983 + t * 0.0003032);
  const double anomaly = glm::radians(357.52911 + t * (35999.05029 - t * 0.0001537));
  const double center = (1.914602 - t * (0.004817 + t * 0.000014)) * std::sin(anomaly) +
                        (0.019993 - t * 0.000101) * std::sin(2 * anomaly) + 0.000289 * std::sin(3 * anomaly);
  const double node = glm::radians(125.04 - 1934.136 * t);
  const double nutation = -0.00478 * std::sin(node);
  const double apparent = glm::radians(meanLongitude + center - 0.00569 + nutation);
  const double obliquity = glm::radians(23.43929111 - t * 0.013004167 + 0.00256 * std::cos(node));
  const double ascension = std::atan2(std::cos(obliquity) * std::sin(apparent), std::cos(apparent));
  const double sidereal = 280.46061837 + 360.98564736629 * days + 0.000387933 * t * t + nutation * std::cos(obliquity);
  return {std::asin(std::sin(obliquity) * std::sin(apparent)), glm::radians(sidereal + longitude) - ascension, apparent,
          days};
}

SunOnSphere sunOnSphere(const Sky& sky, double time) {
  const double hours = double{sky.speed} * time;
  if (sky.date.empty()) {
    const double longitude = 2 * std::numbers::pi * (double{sky.day} - 80) / 365.25;
    return {glm::radians(23.44) * std::sin(longitude), glm::radians(15 * (double{sky.hour} + hours - 12)), longitude};
  }
  const std::optional<double> days = daysOfDate(sky.date);
  if (!days) failUsage("sky: 'date' is '{}', and must be a date and a time such as {}", sky.date, dateExample);
  return sunAtDate(*days + hours / 24, double{sky.longitude});
}

constexpr double tiltOfEcliptic = 0.409093;

dmat3 turnAbout(dvec3 axis, double angle) {
  const dvec3 part = axis * std::sin(angle / 2);
  return dmat3(toMatrix({.rotation = {part.x, part.y, part.z, std::cos(angle / 2)}}));
}

}  // namespace

std::optional<double> daysOfDate(std::string_view text) {
  using std::chrono::year, std::chrono::sys_days;
  DateScanner scanner{text};
  const year whichYear(scanner.number(4, 9999));
  const int month = scanner.after('-', 12);
  const std::chrono::year_month_day date = whichYear / month / scanner.after('-', 31);
  const int hour = scanner.takes(' ') ? scanner.number(2, 23) : scanner.after('T', 23);
  const int minute = scanner.after(':', 59);
  const double second = scanner.seconds();
  const int offset = scanner.minutesAheadOfUtc();
  if (!scanner.valid || !scanner.rest.empty() || !date.ok()) return std::nullopt;
  const auto days = (sys_days(date) - sys_days(year(2000) / 1 / 1)).count();
  return static_cast<double>(days) + (60 * (60 * (hour - 12) + minute - offset) + second) / 86400;
}

SunPosition sunPosition(const Sky& sky, double time) {
  const auto [declination, angle, longitude, days] = sunOnSphere(sky, time);
  const double latitude = glm::radians(double{sky.latitude});
  const dvec3 pole(0, std::sin(latitude), -std::cos(latitude));
  const dvec3 noon(0, std::cos(latitude), std::sin(latitude));
  const dvec3 towards = pole * std::sin(declination) +
                        (noon * std::cos(angle) + dvec3(-1, 0, 0) * std::sin(angle)) * std::cos(declination);
  return {azimuthOf(towards), elevationOf(towards), toVec3(towards)};
}

double azimuthOf(dvec3 towards) { return 180 + glm::degrees(std::atan2(-towards.x, towards.z)); }
double elevationOf(dvec3 towards) { return glm::degrees(std::atan2(towards.y, std::hypot(towards.x, towards.z))); }

CelestialSphere celestialSphere(const Sky& sky, double time) {
  const SunOnSphere sun = sunOnSphere(sky, time);
  const double sidereal =
      sun.hourAngle + std::atan2(std::cos(tiltOfEcliptic) * std::sin(sun.longitude), std::cos(sun.longitude));
  const double latitude = glm::radians(double{sky.latitude});
  const dmat3 local({0, std::cos(latitude), std::sin(latitude)}, {1, 0, 0},
                    {0, std::sin(latitude), -std::cos(latitude)});
  const dmat3 equator = local * turnAbout({0, 0, 1}, -sidereal);
  return {equator, equator * turnAbout({1, 0, 0}, tiltOfEcliptic), sun.longitude, sun.days};
}

dmat3 CelestialSphere::sceneFromCatalogue() const {
  const double precession = glm::radians(1.39697) * days.value_or(0) / 36525;
  return sceneFromEcliptic * turnAbout({0, 0, 1}, precession) * turnAbout({1, 0, 0}, -tiltOfEcliptic);
}

}  // namespace kerare
