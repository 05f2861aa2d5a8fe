#pragma once

namespace kerare::cli {

/// Going beyond `ulimit -f` then gives an error, where it would have ended the process without a word.
void surviveFileSizeLimit();

}  // namespace kerare::cli
