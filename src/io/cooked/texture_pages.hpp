// A bitmap's own texels and each of its levels, a page each.
#pragma once

#include "io/cooked/page_file.hpp"
#include "io/cooked/streams.hpp"
#include "kerare/material.hpp"

namespace kerare::cooked {

void transferBitmap(Encoder& directory, PageWriter& file, const Bitmap& bitmap);
void transferBitmap(Decoder& directory, const std::shared_ptr<const PageFile>& file, Bitmap& bitmap);

}  // namespace kerare::cooked
