#include "commands.hpp"
#include "kerare/error.hpp"

namespace kerare::cli {

bool runView(const Options& /*options*/) {
  throw Error(Error::Kind::Usage, "this build of Kerare lacks the viewer; build it with -DKERARE_VIEWER=ON");
}

}  // namespace kerare::cli
