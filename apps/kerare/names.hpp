#pragma once

// The names of the files that are written.

#include <filesystem>

#include "options.hpp"

namespace kerare::cli {

/// A file's name in which the last run of # stands for a frame's number.
bool isNumbered(const std::filesystem::path& pattern);
std::filesystem::path numbered(const std::filesystem::path& pattern, unsigned frame);

/// `-o`, or else a name after the first input.
std::filesystem::path outputName(const Options& options);

/// One for each input of `--each`, all different.
std::vector<std::filesystem::path> batchOutputNames(const Options& options);

/// `cube.png` beside `cube.obj` may well be its texture. So a name that the user did not spell out replaces only
/// Kerare's own pictures there.
void protectNeighbour(const std::filesystem::path& input, const std::filesystem::path& output);

}  // namespace kerare::cli
