#pragma once

#include <string>

#include "kerare/picture.hpp"

namespace kerare {

/// An XMP packet that names Kerare as the maker, and an equirectangular panorama as a photo sphere (Google's GPano).
std::string xmpOf(const Picture& picture);

}  // namespace kerare
