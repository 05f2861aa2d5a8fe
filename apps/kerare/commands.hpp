#pragma once

#include "options.hpp"

namespace kerare::cli {

/// False if some input of a batch failed, which has then been reported.
bool runRender(const Options& options);
void runBake(const Options& options);
void runCook(const Options& options);
/// False if a frame could not be drawn, which has then been reported.
bool runView(const Options& options);
void runExplain(const Options& options);
void runEncode(const Options& options);
void runCompare(const Options& options);
void runBench(const Options& options);
void runInfo(const Options& options);
void runSettings(const Options& options);
/// False if a check failed, which has then been reported.
bool runCheck(const Options& options);

}  // namespace kerare::cli
