#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "inspection/views.hpp"

namespace kerare {

/// What the stages say about themselves in their README.md files, or without one at the top of their headers.
class Guide {
 public:
  struct Stage {
    std::string title, description;
  };
  struct Pass {
    std::string stage, description;
  };
  struct Resource {
    std::string description;
    std::vector<TexelView> views;
  };

  /// The files that the build embedded.
  static const Guide& builtIn();

  /// A mistake in the text is an `Error` that names its line.
  void add(const std::string& stage, std::string_view markdown);
  /// For a stage of one pass that is named as its folder, with spaces for underscores.
  void addFromHeader(const std::string& stage, std::string_view header);

  /// What has no entry gets an empty description.
  [[nodiscard]] Stage stage(const std::string& name) const;
  [[nodiscard]] Pass pass(std::string_view name) const;
  [[nodiscard]] Resource resource(std::string_view name) const;
  [[nodiscard]] std::vector<std::string> passNames() const;

 private:
  void addResource(std::string_view row);

  std::map<std::string, Stage, std::less<>> stages_;
  std::map<std::string, Pass, std::less<>> passes_;
  std::map<std::string, Resource, std::less<>> resources_;
};

}  // namespace kerare
