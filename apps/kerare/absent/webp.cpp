#include "commands.hpp"
#include "kerare/error.hpp"

namespace kerare::cli {

void runExplain(const Options& /*options*/) {
  throw Error(Error::Kind::Usage,
              "this build of Kerare lacks WebP, which the page's pictures need; build it with -DKERARE_WEBP=ON");
}

}  // namespace kerare::cli
