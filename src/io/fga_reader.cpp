#include "io/fga_reader.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "platform/paths.hpp"

namespace kerare {
namespace {

class FgaNumbers {
 public:
  explicit FgaNumbers(std::string_view text) : rest_(text) {}

  [[nodiscard]] std::size_t line() const { return line_; }

  bool atEnd() {
    const std::string_view gap = rest_.substr(0, rest_.find_first_not_of(separators));
    line_ += static_cast<std::size_t>(std::ranges::count(gap, '\n'));
    rest_.remove_prefix(gap.size());
    return rest_.empty();
  }

  double next(const char* what) {
    if (atEnd()) failInput("line {}: the file ends within {}", line_, what);
    const std::string_view word = rest_.substr(0, rest_.find_first_of(separators));
    rest_.remove_prefix(word.size());
    double value = 0;
    const auto [end, error] = readDouble(word.data(), word.data() + word.size(), value);
    if (error != std::errc() || end != word.data() + word.size() || !(std::abs(value) <= 1e9))
      failInput("line {}: {} must be numbers from -1e9 to 1e9", line_, what);
    return value;
  }

  Vec3 nextThree(const char* what) { return {next(what), next(what), next(what)}; }

 private:
  static constexpr std::string_view separators = ", \t\r\n";
  std::string_view rest_;
  std::size_t line_ = 1;
};

}  // namespace

VectorField decodeFga(ByteSpan bytes) {
  FgaNumbers numbers(asText(bytes));
  const auto [width, height, depth] = numbers.nextThree("the counts of points");
  const double points = width * height * depth;
  const auto isCount = [](double value) { return value >= 1 && value == std::floor(value); };
  if (!isCount(width) || !isCount(height) || !isCount(depth) || points > limits::fieldPoints) {
    failInput("line {}: the counts of points must be whole, and give 1 to {} in all", numbers.line(),
              limits::fieldPoints);
  }
  VectorField field{static_cast<unsigned>(width), static_cast<unsigned>(height), static_cast<unsigned>(depth)};
  const auto [low, high] = field.bounds = {numbers.nextThree("the bounds"), numbers.nextThree("the bounds")};
  if (!(low.x < high.x && low.y < high.y && low.z < high.z))
    failInput("line {}: the bounds enclose no space", numbers.line());
  while (field.xyz.size() < 3 * static_cast<std::size_t>(points))
    field.xyz.push_back(static_cast<float>(numbers.next("its vectors")));
  if (!numbers.atEnd()) failInput("line {}: there are more vectors than points", numbers.line());
  return field;
}

std::shared_ptr<const VectorField> loadVectorField(const std::filesystem::path& path) {
  const Bytes bytes = readFile(path);
  return std::make_shared<const VectorField>(within(textOf(path), [&] { return decodeFga(bytes); }));
}

}  // namespace kerare
