#pragma once

#include "options.hpp"

namespace kerare::cli {

void runRender(const Options& options);
void runBench(const Options& options);
void runInfo(const Options& options);
void runSettings(const Options& options);

}  // namespace kerare::cli
