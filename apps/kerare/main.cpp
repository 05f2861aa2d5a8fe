#include <cstdio>

#include "commands.hpp"
#include "kerare/error.hpp"
#include "platform/process.hpp"
#include "progress.hpp"

namespace {

using kerare::Error;
using namespace kerare::cli;

int run(const Options& options) {
  bool passed = true;
  switch (options.command) {
    case Command::Render: return runRender(options) ? 0 : 1;
    case Command::Bake: runBake(options); break;
    case Command::Cook: runCook(options); break;
    case Command::View: return runView(options) ? 0 : 1;
    case Command::Explain: runExplain(options); break;
    case Command::Encode: runEncode(options); break;
    case Command::Compare: runCompare(options); break;
    case Command::Bench: runBench(options); break;
    case Command::Info: runInfo(options); break;
    case Command::Settings: runSettings(options); break;
    case Command::Check: passed = runCheck(options); break;
  }
  if (std::fflush(stdout) != 0) throw Error(Error::Kind::Output, "cannot write to standard output");
  return passed ? 0 : 1;
}

int report(const char* message, int status) {
  printMessage(message);
  return status;
}

}  // namespace

int main(int count, char** arguments) {
  try {
    const std::vector<std::string> words = prepareProcess(count, arguments);
    kerare::setWarningHandler([](const std::string& line) { printMessage("warning: " + line); });
    const auto options = parseArguments(words);
    return options ? run(*options) : 0;
  } catch (const Error& error) {
    return report(error.what(), error.kind() == Error::Kind::Usage ? 2 : 1);
  } catch (const std::bad_alloc&) {
    return report("out of memory", 1);
  } catch (const std::exception& error) {
    return report(error.what(), 1);
  }
}
