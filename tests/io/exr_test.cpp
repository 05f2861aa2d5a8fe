#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfMultiPartOutputFile.h>
#include <ImfOutputPart.h>
#include <ImfPartType.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <gmock/gmock.h>

#include <list>

#include "io/height_map_reader.hpp"
#include "kerare/light.hpp"
#include "platform/files.hpp"
#include "support/files.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;
using testing::FloatNear;
using testing::HasSubstr;
using testing::Pointwise;

/// Each channel has one value all over.
struct ExrPart {
  std::vector<std::pair<std::string, float>> channels;
  std::string name = "only";
  Imf::Header header{1, 1};
};

class ExrFiles : public testing::Test {
 protected:
  std::vector<float> read(const std::vector<ExrPart>& parts) const {
    std::vector<Imf::Header> headers;
    for (const ExrPart& part : parts) {
      Imf::Header& header = headers.emplace_back(part.header);
      header.setName(part.name);
      header.setType(Imf::SCANLINEIMAGE);
      for (const auto& [name, value] : part.channels) header.channels().insert(name, Imf::Channel(Imf::FLOAT));
    }
    {
      Imf::MultiPartOutputFile file(path.c_str(), headers.data(), static_cast<int>(headers.size()));
      for (std::size_t i = 0; i < parts.size(); ++i) {
        Imf::FrameBuffer frame;
        std::list<std::vector<float>> planes;
        for (const auto& [name, value] : parts[i].channels)
          frame.insert(name,
                       Imf::Slice::Make(Imf::FLOAT, planes.emplace_back(64, value).data(), headers[i].dataWindow()));
        Imf::OutputPart part(file, static_cast<int>(i));
        part.setFrameBuffer(frame);
        part.writePixels(headers[i].dataWindow().size().y + 1);
      }
    }
    return loadPanorama(path)->rgb;
  }

  Scratch folder;
  std::filesystem::path path = folder / "a.exr";
  Warnings warnings;
};

TEST_F(ExrFiles, LuminanceAndChromaGiveTheColorsBack) {
  std::vector<Imf::Rgba> texels;
  texels.reserve(256);
  for (int i = 0; i < 256; ++i) texels.push_back(i % 128 < 64 ? Imf::Rgba(4, 1, 0.5) : Imf::Rgba(0.5, 1, 2));
  {
    Imf::RgbaOutputFile file(path.c_str(), 128, 2, Imf::WRITE_YC);
    file.setFrameBuffer(texels.data(), 1, 128);
    file.writePixels(2);
  }
  const std::vector<float> rgb = loadPanorama(path)->rgb;
  EXPECT_THAT(std::vector(&rgb[63], &rgb[66]), Pointwise(FloatNear(0.05), {4.0, 1.0, 0.5}));
  EXPECT_THAT(std::vector(&rgb[684], &rgb[687]), Pointwise(FloatNear(0.05), {0.5, 1.0, 2.0}));
}

TEST_F(ExrFiles, ChromaticitiesAreTurnedIntoRec709ButNotForHeights) {
  const auto in = [&](const Imf::Chromaticities& space, float r, float g, float b) {
    ExrPart part{{{"R", r}, {"G", g}, {"B", b}}, "only", {2, 2}};
    Imf::addChromaticities(part.header, space);
    const std::vector<float> rgb = read({part});
    return std::vector(rgb.begin(), rgb.begin() + 3);
  };
  // Rec. 709's red in Rec. 2020, by BT.2087; in ACES; and in XYZ.
  const auto isRed = Pointwise(FloatNear(0.002), {1.0, 0.0, 0.0});
  const Imf::Chromaticities aces({0.7347, 0.2653}, {0, 1}, {0.0001, -0.077}, {0.32168, 0.33767});
  EXPECT_THAT(in({{0.708, 0.292}, {0.17, 0.797}, {0.131, 0.046}, {0.3127, 0.329}}, 0.6274, 0.0691, 0.0164), isRed);
  EXPECT_THAT(in({{1, 0}, {0, 1}, {0, 0}, {1 / 3.0F, 1 / 3.0F}}, 0.4124, 0.2126, 0.0193), isRed);
  EXPECT_THAT(in(aces, 0.4397, 0.0898, 0.0175), isRed);
  EXPECT_EQ(decodeHeightMap(readFile(path)).values[0], 0.4397F);
  EXPECT_THAT(in(aces, 2, INFINITY, 2), testing::Each(FloatNear(2, 1e-4)));
  EXPECT_THAT(errorOf([&] { in({{0, 0}, {0, 0}, {0, 0}, {0, 0}}, 1, 1, 1); }),
              HasSubstr("a.exr: header: the primaries span no"));
}

TEST_F(ExrFiles, TheDisplayWindowIsThePicture) {
  const Imath::Box2i shown({10, 20}, {11, 21});
  EXPECT_THAT(read({{{{"Y", 3}}, "only", {shown, Imath::Box2i({11, 15}, {14, 20})}}}),
              ElementsAre(0, 0, 0, 3, 3, 3, 0, 0, 0, 0, 0, 0));
}

TEST_F(ExrFiles, TheFinishedPictureIsFoundAmongLayersAndParts) {
  EXPECT_THAT(read({{{{"sky.red", 1}, {"sky.green", 2}, {"sky.blue", 3}, {"Z", 9}}}}), ElementsAre(1, 2, 3));
  EXPECT_THAT(warnings.lines, testing::IsEmpty());
  EXPECT_THAT(read({{{{"View.AO.R", 9},
                      {"View.Combined.R", 1},
                      {"View.Combined.G", 2},
                      {"View.Normal.X", 9},
                      {"View.Normal.Y", 9}}}}),
              ElementsAre(1, 2, 0));
  EXPECT_THAT(read({{{{"Z", 9}}, "depth"}, {{{"R", 9}}, "albedo"}, {{{"R", 4}, {"G", 5}, {"B", 6}}, "rgba"}}),
              ElementsAre(4, 5, 6));
  EXPECT_THAT(warnings.lines,
              ElementsAre(HasSubstr("a.exr: only the layer 'View.Combined' is read, and not View.AO, View.Normal"),
                          HasSubstr("'rgba' is read, and not depth, albedo")));
}

TEST_F(ExrFiles, ACubeMapIsRefused) {
  ExrPart part{{{"R", 1}}, "only", {1, 6}};
  Imf::addEnvmap(part.header, Imf::ENVMAP_CUBE);
  EXPECT_THAT(errorOf([&] { read({part}); }), HasSubstr("is a cube map"));
}

}  // namespace
}  // namespace kerare::test
