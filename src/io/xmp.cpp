#include "io/xmp.hpp"

#include <fmt/format.h>

namespace kerare {

std::string xmpOf(const Picture& picture) {
  std::string xmp =
      R"(<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">)"
      R"(<rdf:Description rdf:about="" xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmp:CreatorTool="Kerare")";
  if (picture.projection == Projection::Equirectangular) {
    xmp += fmt::format(R"( xmlns:GPano="http://ns.google.com/photos/1.0/panorama/")"
                       R"( GPano:ProjectionType="equirectangular" GPano:UsePanoramaViewer="True")"
                       R"( GPano:FullPanoWidthPixels="{0}" GPano:FullPanoHeightPixels="{1}")"
                       R"( GPano:CroppedAreaImageWidthPixels="{0}" GPano:CroppedAreaImageHeightPixels="{1}")"
                       R"( GPano:CroppedAreaLeftPixels="0" GPano:CroppedAreaTopPixels="0")",
                       picture.width, picture.height);
  }
  return xmp + "/></rdf:RDF></x:xmpmeta>";
}

}  // namespace kerare
