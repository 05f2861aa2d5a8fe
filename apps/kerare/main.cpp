#include <cstdio>

#include "commands.hpp"
#include "kerare/error.hpp"

namespace {

using kerare::Error;
using namespace kerare::cli;

void run(const Options& options) {
  switch (options.command) {
    case Command::Render: runRender(options); break;
    case Command::Bench: runBench(options); break;
    case Command::Info: runInfo(options); break;
    case Command::Settings: runSettings(options); break;
  }
  if (std::fflush(stdout) != 0) throw Error(Error::Kind::Output, "cannot write to standard output");
}

int report(const char* message, int status) {
  std::fprintf(stderr, "kerare: %s\n", message);
  return status;
}

}  // namespace

int main(int count, char** arguments) {
  try {
    if (const auto options = parseArguments(count, arguments)) run(*options);
    return 0;
  } catch (const Error& error) {
    return report(error.what(), error.kind() == Error::Kind::Usage ? 2 : 1);
  } catch (const std::bad_alloc&) {
    return report("out of memory", 1);
  } catch (const std::exception& error) {
    return report(error.what(), 1);
  }
}
