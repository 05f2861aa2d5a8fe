#include "names.hpp"

#include <fmt/core.h>

#include <fstream>
#include <set>

#include "kerare/error.hpp"
#include "progress.hpp"
#include "values.hpp"

namespace kerare::cli {
namespace {

namespace fs = std::filesystem;

std::string stemOf(const std::string& input) {
  return fs::path(input.starts_with("demo:") ? input.substr(5) : input).stem();
}

const char* defaultEnding(const Options& options) { return isFilm(options) ? "_####.png" : ".png"; }

}  // namespace

bool isNumbered(const fs::path& pattern) { return pattern.filename().native().find('#') != std::string::npos; }

fs::path numbered(const fs::path& pattern, unsigned frame) {
  if (!isNumbered(pattern)) return pattern;
  std::string name = pattern;
  const std::size_t end = name.rfind('#') + 1;
  const std::size_t digits = end - (name.find_last_not_of('#', end - 1) + 1);
  return name.replace(end - digits, digits, fmt::format("{:0{}}", frame, digits));
}

fs::path outputName(const Options& options) {
  return options.output.value_or(stemOf(options.inputs[0]) + defaultEnding(options));
}

std::vector<fs::path> batchOutputNames(const Options& options) {
  std::string pattern = options.output.value_or("");
  if (pattern.find("{}") == std::string::npos) {
    if (std::error_code ignored; fs::path(pattern).has_extension() && !fs::is_directory(pattern, ignored)) {
      failUsage("-o", pattern, "a folder, or a name with {} for each input's, as --each needs");
    }
    pattern = fs::path(pattern) / (std::string("{}") + defaultEnding(options));
  }
  std::multiset<std::string> stems;
  for (const std::string& input : options.inputs) stems.insert(stemOf(input));
  std::set<std::string> taken;
  std::vector<fs::path> names;
  for (const std::string& input : options.inputs) {
    std::string stem = stemOf(input);
    for (int copy = 2; taken.contains(stem) || (copy > 2 && stems.contains(stem)); ++copy) {
      stem = fmt::format("{}-{}", stemOf(input), copy);
    }
    taken.insert(stem);
    names.emplace_back(std::string(pattern).replace(pattern.rfind("{}"), 2, stem));
    if (stem == stemOf(input)) continue;
    printMessage(fmt::format("warning: two inputs have one name, so {} becomes {}", cli::quoted(input),
                             cli::quoted(names.back().native())));
  }
  return names;
}

void protectNeighbour(const fs::path& input, const fs::path& output) {
  using namespace std::string_view_literals;
  std::error_code ignored;
  if (output.extension() != ".png" || !fs::is_regular_file(output, ignored) || !fs::exists(input, ignored)) return;
  if (!fs::equivalent(fs::absolute(input).parent_path(), fs::absolute(output).parent_path(), ignored)) return;
  std::string head(256, 0);
  std::ifstream(output, std::ios::binary).read(head.data(), static_cast<std::streamsize>(head.size()));
  if (head.find("Software\0Kerare"sv) != std::string::npos) return;
  throw Error(
      Error::Kind::Output,
      output.string() + ": not replaced, since Kerare did not make it and it may be a texture; name it with -o");
}

}  // namespace kerare::cli
