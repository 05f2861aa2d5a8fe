#include "io/ies_reader.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/math.hpp"
#include "core/text.hpp"
#include "platform/paths.hpp"

namespace kerare {
namespace {

constexpr std::size_t mostIesAngles = 4096;
constexpr double brightestCandela = 1e15;
constexpr std::string_view iesSeparators = " \t\r\n,\x1a";

/// The numbers after the TILT line, which may be spread over lines in any way.
class IesNumbers {
 public:
  IesNumbers(std::string_view text, std::size_t start) : text_(text), at_(start) {}

  double next(const char* what) {
    const std::size_t first = text_.find_first_not_of(iesSeparators, at_);
    if (first == std::string_view::npos) refuse(fmt::format("the file is cut off in {}", what));
    at_ = std::min(text_.find_first_of(iesSeparators, first), text_.size());
    const std::string_view word = text_.substr(first, at_ - first);
    const auto number = parseNumber(word);
    if (!number) refuse(fmt::format("'{}' in {} is not a number", word.substr(0, 40), what));
    return *number;
  }

  std::size_t count(const char* what, std::size_t least, std::size_t most) {
    const double number = next(what);
    if (number < static_cast<double>(least) || number > static_cast<double>(most) || number != std::floor(number)) {
      refuse(fmt::format("{} is {}, and must be a whole number from {} to {}", what, number, least, most));
    }
    return static_cast<std::size_t>(number);
  }

  std::vector<double> list(std::size_t size, const char* what) {
    std::vector<double> values;
    while (values.size() < size) values.push_back(next(what));
    return values;
  }

  std::vector<double> angles(std::size_t size, const char* what, double least, double most) {
    std::vector<double> values = list(size, what);
    if (!std::ranges::is_sorted(values) || values.front() < least || values.back() > most) {
      refuse(fmt::format("{} must rise, and lie from {} to {}", what, least, most));
    }
    return values;
  }

  [[nodiscard]] bool hasMore() const {
    const std::size_t first = text_.find_first_not_of(iesSeparators, at_);
    return first != std::string_view::npos &&
           parseNumber(text_.substr(first, text_.find_first_of(iesSeparators, first) - first));
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    failInput("line {}: {}", std::ranges::count(text_.substr(0, at_), '\n') + 1, cause);
  }

 private:
  std::string_view text_;
  std::size_t at_;
};

/// Where an angle lies between two of a list.
struct AngleSpan {
  std::size_t low, high;
  double share;
};

AngleSpan findSpan(const std::vector<double>& angles, double angle) {
  const auto above = static_cast<std::size_t>(std::ranges::upper_bound(angles, angle) - angles.begin());
  if (above == 0) return {0, 0, 0};
  if (above == angles.size()) return {above - 1, above - 1, 0};
  return {above - 1, above, (angle - angles[above - 1]) / (angles[above] - angles[above - 1])};
}

struct Photometry {
  bool typeB = false;
  std::vector<double> vertical, horizontal;
  std::vector<double> candela;  // one run of the vertical angles for each horizontal one

  [[nodiscard]] double lookUp(double v, double h) const {
    if (v < vertical.front() || v > vertical.back()) return 0;
    const AngleSpan along = findSpan(vertical, v);
    const auto inPlane = [&](std::size_t plane) {
      const double* run = &candela[plane * vertical.size()];
      return std::lerp(run[along.low], run[along.high], along.share);
    };
    const AngleSpan across = findSpan(horizontal, h);
    // A table that stops short of a full turn closes on its first plane.
    if (const double gap = horizontal.front() + 360 - horizontal.back(); !typeB && h > horizontal.back() && gap > 0) {
      return std::lerp(inPlane(across.low), inPlane(0), (h - horizontal.back()) / gap);
    }
    return std::lerp(inPlane(across.low), inPlane(across.high), across.share);
  }

  /// The first and last horizontal angles tell the symmetry.
  [[nodiscard]] double typeCAt(double polar, double azimuth) const {
    const auto from = [&](double plane) { return std::abs(std::remainder(azimuth - plane, 360)); };
    const double first = horizontal.front();
    const double span = horizontal.back() - first;
    if (span == 90) return lookUp(polar, first + 90 - std::abs(from(first) - 90));
    if (span == 180) return lookUp(polar, first + from(first));
    return lookUp(polar, first + std::fmod(azimuth - first + 720, 360));
  }

  /// Vertical angles tilt a plane about the X axis, and horizontal ones lie within that plane.
  [[nodiscard]] double typeBAt(double polar, double azimuth) const {
    const double side = std::sin(glm::radians(polar));
    double h = glm::degrees(std::asin(side * std::cos(glm::radians(azimuth))));
    double v = glm::degrees(std::atan2(side * std::sin(glm::radians(azimuth)), std::cos(glm::radians(polar))));
    if (horizontal.front() == 0) h = std::abs(h);
    if (vertical.front() == 0) v = std::abs(v);
    return h < horizontal.front() || h > horizontal.back() ? 0 : lookUp(v, h);
  }
};

/// The lamp's output when the luminaire hangs as it was measured.
double readTiltFactor(IesNumbers& numbers) {
  numbers.next("the tilt table");
  const std::size_t size = numbers.count("the number of tilt angles", 1, mostIesAngles);
  const AngleSpan level = findSpan(numbers.angles(size, "the tilt angles", -360, 360), 0);
  const std::vector<double> factors = numbers.list(size, "the tilt factors");
  return std::lerp(factors[level.low], factors[level.high], level.share);
}

Photometry readPhotometry(IesNumbers& numbers, double scale, bool hasLampFactor) {
  numbers.list(2, "the lamp's description");
  scale *= numbers.next("the candela multiplier");
  const std::size_t verticals = numbers.count("the number of vertical angles", 2, mostIesAngles);
  const std::size_t horizontals = numbers.count("the number of horizontal angles", 1, mostIesAngles);
  const std::size_t type = numbers.count("the photometric type", 1, 3);
  if (type == 3) numbers.refuse("photometric type A is not supported; types B and C are");
  numbers.list(4, "the luminaire's size");
  const std::vector<double> ballast = numbers.list(3, "the ballast's description");
  // Some laboratories write 0 for a factor that does not apply.
  if (ballast[0] > 0) scale *= ballast[0];
  if (ballast[1] > 0 && hasLampFactor) scale *= ballast[1];
  if (!(scale > 0 && scale < brightestCandela)) numbers.refuse(fmt::format("the multipliers come to {}", scale));

  Photometry table{.typeB = type == 2};
  table.vertical = numbers.angles(verticals, "the vertical angles", table.typeB ? -180 : 0, 180);
  table.horizontal = numbers.angles(horizontals, "the horizontal angles", -180, table.typeB ? 180 : 360);
  table.candela = numbers.list(verticals * horizontals, "the candela values");
  // A photometer's noise can dip below zero.
  for (double& value : table.candela) value = std::clamp(value * scale, 0.0, brightestCandela);
  return table;
}

/// The text with a point for each comma between two digits from `start` on.
std::string withDecimalPoints(std::string text, std::size_t start) {
  const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
  for (std::size_t i = start + 1; i + 1 < text.size(); ++i) {
    if (text[i] == ',' && isDigit(text[i - 1]) && isDigit(text[i + 1])) text[i] = '.';
  }
  return text;
}

/// The standard lets commas separate numbers, but tools in many countries write them as decimal marks. The reading that
/// uses up just the numbers that are there is the right one.
Photometry readEitherWay(const std::string& text, std::size_t start, bool hasTilt, bool hasLampFactor) {
  const std::string decimal = withDecimalPoints(text, start);
  const auto read = [&](const std::string& source) {
    IesNumbers numbers(source, start);
    Photometry table = readPhotometry(numbers, hasTilt ? readTiltFactor(numbers) : 1, hasLampFactor);
    if (decimal != text && numbers.hasMore()) numbers.refuse("numbers are left over after the candela values");
    return table;
  };
  if (decimal == text) return read(text);
  try {
    return read(decimal);
  } catch (const Error& asDecimals) {
    return within(fmt::format("with commas as decimal marks, {}; with commas between numbers", asDecimals.what()),
                  [&] { return read(text); });
  }
}

/// Two samples to the table's finest step, and from `least` to `most` to a degree.
unsigned samplesPerDegree(const std::vector<double>& angles, double least, double most) {
  double samples = least;
  for (std::size_t i = 1; i < angles.size(); ++i) {
    if (angles[i] > angles[i - 1]) samples = std::max(samples, std::ceil(1.999 / (angles[i] - angles[i - 1])));
  }
  return static_cast<unsigned>(std::min(samples, most));
}

LightProfile resamplePhotometry(const Photometry& table) {
  const unsigned down =
      std::max(samplesPerDegree(table.vertical, 2, 8), table.typeB ? samplesPerDegree(table.horizontal, 2, 8) : 0);
  const unsigned around = table.typeB ? 1 : samplesPerDegree(table.horizontal, 1, 2);
  LightProfile profile{!table.typeB && table.horizontal.size() == 1 ? 1 : 360 * around, 180 * down + 1};
  profile.candela.reserve(std::size_t{profile.width} * profile.height);
  for (unsigned y = 0; y < profile.height; ++y) {
    for (unsigned x = 0; x < profile.width; ++x) {
      const auto at = [&](double nudge) {
        const double polar = std::clamp(static_cast<double>(y) / down + nudge, 0.0, 180.0);
        const double azimuth = 360.0 * x / profile.width;
        return table.typeB ? table.typeBAt(polar, azimuth) : table.typeCAt(polar, azimuth);
      };
      // Where a table ends in full light, a sample halfway down the cliff keeps the total right.
      profile.candela.push_back(static_cast<float>((at(-1e-6) + at(1e-6)) / 2));
    }
  }
  return profile;
}

}  // namespace

LightProfile decodeIes(ByteSpan bytes) {
  const std::string text = decodeText(asText(bytes));
  // Only the editions before 1995 have a ballast-lamp factor. Later ones keep other things in its place.
  const std::string edition = lowerCase(text.substr(0, text.find('\n', text.find_first_not_of(" \t\r\n"))));
  const bool hasLampFactor = edition.find("63-1995") == std::string::npos && edition.find("63-20") == std::string::npos;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find_first_of("\r\n", start), text.size());
    const std::string_view line = std::string_view(text).substr(start, end - start);
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos || lowerCase(trim(line.substr(0, equals))) != "tilt") continue;

    // A tilt table in a file of its own is not needed: it says how a lamp dims when it does not hang as measured.
    const bool hasTilt = lowerCase(trim(line.substr(equals + 1))) == "include";
    return resamplePhotometry(readEitherWay(text, end, hasTilt, hasLampFactor));
  }
  failInput("not an IES LM-63 file: it has no TILT= line");
}

std::shared_ptr<const LightProfile> loadLightProfile(const std::filesystem::path& path) {
  const Bytes bytes = readFile(path);
  return std::make_shared<const LightProfile>(within(textOf(path), [&] { return decodeIes(bytes); }));
}

}  // namespace kerare
