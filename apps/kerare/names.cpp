#include "names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <set>

#include "kerare/error.hpp"
#include "progress.hpp"
#include "text.hpp"
#include "values.hpp"

namespace kerare::cli {
namespace {

namespace fs = std::filesystem;

std::string stemOf(const std::string& input) {
  return fs::path(input.starts_with("demo:") ? input.substr(5) : input).stem().string();
}

const char* defaultEnding(const Options& options) { return isFilm(options) ? "_####.png" : ".png"; }

bool mayBeATexture(const fs::path& file) {
  return std::ranges::any_of(std::array{".png", ".jpg", ".jpeg", ".webp", ".avif"},
                             [&](const char* extension) { return hasExtension(file, extension); });
}

/// A PNG says so in its text and the others in XMP, which a WebP has at its end.
bool namesKerareAsItsMaker(const fs::path& file) {
  using namespace std::string_view_literals;
  constexpr std::streamoff looked = 1024;
  std::ifstream stream(file, std::ios::binary | std::ios::ate);
  const std::streamoff last = std::max<std::streamoff>(std::streamoff(stream.tellg()) - looked, 0);
  std::string part(looked, 0);
  stream.seekg(hasExtension(file, ".webp") ? last : 0).read(part.data(), looked);
  return part.find("Software\0Kerare"sv) != std::string::npos ||
         part.find("CreatorTool=\"Kerare\"") != std::string::npos;
}

}  // namespace

NamePattern::NamePattern(std::string pattern) : name_(std::move(pattern)) {
  if (path().filename().string().find('#') == std::string::npos) return;
  const std::size_t last = name_.rfind('#');
  counter_ = name_.find_last_not_of('#', last) + 1;
  digits_ = last + 1 - counter_;
}

NamePattern NamePattern::with(const std::string& text) const {
  NamePattern filled = *this;
  const std::size_t place = name_.rfind("{}");
  filled.name_.replace(place, 2, text);
  if (place < counter_) filled.counter_ = counter_ + text.size() - 2;
  return filled;
}

fs::path NamePattern::numbered(unsigned frame) const {
  return isNumbered() ? std::string(name_).replace(counter_, digits_, fmt::format("{:0{}}", frame, digits_)) : name_;
}

NamePattern outputName(const Options& options) {
  if (options.output) return NamePattern(*options.output);
  return NamePattern(std::string("{}") + defaultEnding(options)).with(stemOf(options.inputs[0]));
}

std::vector<NamePattern> batchOutputNames(const Options& options) {
  std::string pattern = options.output.value_or("");
  if (pattern.find("{}") == std::string::npos) {
    if (std::error_code ignored; fs::path(pattern).has_extension() && !fs::is_directory(pattern, ignored)) {
      failUsage("-o", pattern, "a folder, or a name with {} for each input's, as --each needs");
    }
    pattern = (fs::path(pattern) / (std::string("{}") + defaultEnding(options))).string();
  }
  std::multiset<std::string> stems;
  for (const std::string& input : options.inputs) stems.insert(stemOf(input));
  std::set<std::string> taken;
  std::vector<NamePattern> names;
  for (const std::string& input : options.inputs) {
    std::string stem = stemOf(input);
    for (int copy = 2; taken.contains(stem) || (copy > 2 && stems.contains(stem)); ++copy) {
      stem = fmt::format("{}-{}", stemOf(input), copy);
    }
    taken.insert(stem);
    names.push_back(NamePattern(pattern).with(stem));
    if (stem == stemOf(input)) continue;
    printMessage(fmt::format("warning: two inputs have one name, so {} becomes {}", cli::quoted(input),
                             cli::quoted(names.back().path().string())));
  }
  return names;
}

void protectNeighbour(const fs::path& input, const fs::path& output) {
  std::error_code ignored;
  if (!mayBeATexture(output) || !fs::is_regular_file(output, ignored) || !fs::exists(input, ignored)) return;
  if (!fs::equivalent(fs::absolute(input).parent_path(), fs::absolute(output).parent_path(), ignored)) return;
  if (namesKerareAsItsMaker(output)) return;
  throw Error(
      Error::Kind::Output,
      output.string() + ": not replaced, since Kerare did not make it and it may be a texture; name it with -o");
}

}  // namespace kerare::cli
