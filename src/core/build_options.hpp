#pragma once

#include <string_view>

namespace kerare {

/// Whether this build has an option of cmake/options.cmake, such as "KERARE_EMBREE".
bool isBuiltWith(std::string_view option);

/// What the files of src/absent do in place of an option's code: throws the error that names it.
[[noreturn]] void failWithout(std::string_view option);

}  // namespace kerare
