// Containers, JSON and the names of files.

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "io/gltf/uri.hpp"
#include "io/json.hpp"
#include "io/png_writer.hpp"
#include "support/gltf_builder.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::vector<vec3> theTriangle{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};

Model readGltfFile(const std::filesystem::path& path, const LoadOptions& options = {}) {
  return gltf::readModel(readFile(path), path, options);
}

TEST(GltfContainer, BuffersMayBeEmbeddedExternalOrDataUris) {
  const Gltf file;
  const Scratch folder;
  folder.write("a.bin", file.binary());
  EXPECT_EQ(cornersOf(file.read()), theTriangle);
  EXPECT_EQ(cornersOf(readGltfFile(folder.write("a.gltf", file.text("a.bin")))), theTriangle);
  for (const char* start : {"data:application/octet-stream;base64,", "data:;base64,", "DATA:image/png;BASE64,"}) {
    EXPECT_EQ(cornersOf(readGltf(file.text(start + base64Of(file.binary())))), theTriangle) << start;
  }
}

TEST(GltfContainer, ChunksMayBePaddedUnalignedOrUnknown) {
  const Gltf file;
  const std::string binary(file.binary());
  for (std::size_t padding = 0; padding < 8; ++padding) {
    for (const char filler : {' ', '\0'}) {
      const std::string json = file.text() + std::string(padding, filler);
      EXPECT_EQ(cornersOf(readGltf(glbOf({{"JSON", json}, {"BIN", binary}}))), theTriangle) << padding;
      EXPECT_EQ(cornersOf(readGltf(glbOf({{"JSON", json}, {"MORE", "1234"}, {"BIN", binary}}))), theTriangle)
          << padding;
    }
    // Padding that the chunk's length does not count.
    const std::string json = file.text() + std::string(padding, ' ');
    const std::string glb = glbOf({{"JSON", json}, {"BIN", binary}}).insert(20 + json.size(), -json.size() % 4, ' ');
    EXPECT_EQ(cornersOf(readGltf(glb + "appended")), theTriangle) << padding;
  }
}

TEST(GltfContainer, TextMayHaveAByteOrderMarkOrBeUtf16) {
  const Gltf file;
  const std::string text = file.text("data:;base64," + base64Of(file.binary()));
  std::string wide = "\xff\xfe";
  for (const char c : text) wide += {c, '\0'};
  EXPECT_EQ(cornersOf(readGltf("\xef\xbb\xbf" + text)), theTriangle);
  EXPECT_EQ(cornersOf(readGltf(wide)), theTriangle);
}

TEST(GltfContainer, EveryCutOffFileIsAnErrorThatNamesIt) {
  const Gltf file;
  for (const std::string& whole : {file.glb(), file.text("data:;base64," + base64Of(file.binary()))}) {
    for (std::size_t size = 0; size < whole.size(); ++size) {
      ASSERT_THAT(errorOf([&] { readGltf(whole.substr(0, size)); }), testing::StartsWith("test.glb: ")) << size;
    }
  }
  const Scratch folder;
  folder.write("a.bin", file.binary().substr(0, 20));
  EXPECT_THAT(errorOf([&] { readGltfFile(folder.write("a.gltf", file.text("a.bin"))); }),
              HasSubstr("a.gltf: buffers[0]: cut off: byteLength is 36, but a.bin has 20 bytes"));
}

TEST(GltfContainer, OtherVersionsAndUnknownRequirementsAreRefusedByName) {
  std::string glb = Gltf().glb();
  glb[4] = 1;
  EXPECT_THAT(errorOf([&] { readGltf(glb); }), HasSubstr("GLB version 1"));
  EXPECT_THAT(errorOf([&] { readGltf("{}"); }), HasSubstr("not a glTF file"));
  EXPECT_THAT(Gltf().set("/asset/version", "'1.0'").error(), HasSubstr("glTF 1.0 is not supported"));
  EXPECT_THAT(Gltf().set("/extensionsRequired", "['KHR_materials_ior', 'KHR_materials_fur']").error(),
              HasSubstr("extensionsRequired[1]: the file requires KHR_materials_fur"));
  EXPECT_EQ(Gltf().set("/extensionsUsed", "['KHR_materials_fur']").error(), "no error");
}

RC_GTEST_PROP(GltfContainer, AFileWithBytesChangedLoadsOrIsAnError, ()) {
  std::string glb = Gltf().animate(0, "/nodes/0/scale", {0, 1}, {1, 1, 1, 2, 2, 2}).glb();
  for (int i = *rc::gen::inRange(1, 4); i > 0; --i) {
    glb[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, glb.size()))] =
        *rc::gen::elementOf(std::string("0129-e\"]\xff"));
  }
  const Warnings quiet;
  const std::string error = errorOf([&] { readGltf(glb); });
  RC_ASSERT(error == "no error" || error.starts_with("test.glb: "));
}

TEST(Json, ErrorsNameThePlaceAndWhatWasFound) {
  const Json root = Json::parse(R"({"a": [{"b": "text", "c": -1, "d": 1.5, "e": 2.0, "f": null}]})");
  const Json item = root["a"].at(0);
  EXPECT_EQ(errorOf([&] { std::ignore = item["b"].number(); }), "a[0].b: expected a number, found string");
  EXPECT_EQ(errorOf([&] { std::ignore = item["c"].count(); }), "a[0].c: expected a whole number from 0, found -1");
  EXPECT_THAT(errorOf([&] { std::ignore = item["d"].count(); }), HasSubstr("found 1.5"));
  EXPECT_EQ(errorOf([&] { std::ignore = item["z"].text(); }), "a[0].z: missing; a string is required");
  EXPECT_EQ(item["e"].count(), 2);
  EXPECT_EQ(item["f"].count(7), 7);
  EXPECT_THAT(errorOf([] { Json::parse("{\n\"a\": }"); }), HasSubstr("line 2"));
}

TEST(Json, NestingIsLimitedButBracketsInStringsAreNot) {
  const auto nested = [](std::size_t depth) { return std::string(depth, '[') + std::string(depth, ']'); };
  EXPECT_EQ(Json::parse(nested(limits::jsonDepth)).size(), 1);
  EXPECT_THAT(errorOf([&] { Json::parse(nested(100000)); }), HasSubstr("deeper than the limit of 128"));
  EXPECT_EQ(Json::parse("\"\\\"" + nested(1000) + "\"").text().size(), 2001);
}

RC_GTEST_PROP(GltfUri, Base64RoundTrips, (const Bytes& bytes)) {
  RC_ASSERT(gltf::decodeBase64(base64Of(asText(bytes))) == bytes);
}

RC_GTEST_PROP(GltfUri, PercentEncodingRoundTrips, (const std::string& text)) {
  std::string encoded;
  for (const char c : text) encoded += fmt::format("%{:02X}", static_cast<unsigned char>(c));
  RC_ASSERT(gltf::decodePercents(encoded) == text);
}

TEST(GltfUri, FilesAreFoundHoweverAToolSpelledThem) {
  const std::vector<std::pair<std::string, std::string>> cases{{"a b.bin", "a%20b.bin"},
                                                               {"a b.bin", "a b.bin"},
                                                               {"a+b.bin", "a+b.bin"},
                                                               {"a+b.bin", "a%2Bb.bin"},
                                                               {"a b.bin", "a+b.bin"},
                                                               {"100%.bin", "100%.bin"},
                                                               {"a%20b.bin", "a%20b.bin"},
                                                               {"é❤.bin", "é❤.bin"},
                                                               {"é.bin", "%C3%A9.bin"},
                                                               {"a#1.bin", "a#1.bin"},
                                                               {"data/a.bin", ".\\data\\a.bin"},
                                                               {"data/a.bin", "data%5Ca.bin"},
                                                               {"Data/Mesh.BIN", "data/mesh.bin"},
                                                               {"a.bin", "C:\\Users\\me\\a.bin"},
                                                               {"a.bin", "file:///C:/models/a.bin"},
                                                               {"a.bin", "gone/../a.bin"}};
  const Gltf file;
  for (const auto& [name, uri] : cases) {
    const Scratch folder;
    folder.write(name, file.binary());
    for (const bool confine : {false, true}) {
      EXPECT_EQ(
          errorOf([&, &uri = uri] { readGltfFile(folder.write("a.gltf", file.text(uri)), {.confine = confine}); }),
          "no error")
          << uri;
    }
  }
}

TEST(GltfUri, TheExactNameComesFirst) {
  const Scratch folder;
  for (const char* name : {"A.bin", "a.bin", "a+b", "a b"}) folder.write(name, "");
  for (const char* name : {"A.bin", "a.bin", "a+b"})
    EXPECT_EQ(gltf::resolveUri(name, folder.path(), false), folder / name);
}

TEST(GltfUri, OnlyLocalFilesAreNamed) {
  const Scratch folder;
  for (const char* uri : {"https://kerare.invalid/a.bin", "//kerare.invalid/a.bin", "file://kerare.invalid/a.bin"}) {
    EXPECT_THAT(errorOf([&] { gltf::resolveUri(uri, folder.path(), false); }), HasSubstr("fetches nothing"));
  }
  EXPECT_THAT(errorOf([&] { gltf::resolveUri("a.bin%00.png", folder.path(), false); }),
              HasSubstr("not the name of a file"));
}

TEST(GltfUri, ConfineKeepsReadsInsideTheFolder) {
  const Gltf file;
  const Scratch root;
  const std::string outside = root.write("upload-2/b.bin", file.binary());
  root.write("upload/inner/a.bin", file.binary());
  std::filesystem::create_symlink(outside, root / "upload/link.bin");
  std::filesystem::create_symlink(root / "upload-2", root / "upload/door");
  std::filesystem::create_symlink("inner/a.bin", root / "upload/alias.bin");
  const auto errorWith = [&](const std::string& uri, bool confine) {
    return errorOf([&] { readGltfFile(root.write("upload/a.gltf", file.text(uri)), {.confine = confine}); });
  };
  for (const std::string& uri :
       std::vector<std::string>{"../upload-2/b.bin", "..\\upload-2\\b.bin", "%2E%2E/upload-2/b.bin", outside,
                                "file://" + outside, "link.bin", "LINK.bin", "door/b.bin"}) {
    EXPECT_EQ(errorWith(uri, false), "no error") << uri;
    EXPECT_THAT(errorWith(uri, true), HasSubstr("lies outside the file's folder")) << uri;
  }
  EXPECT_THAT(errorWith("../absent.bin", true), HasSubstr("lies outside the file's folder"));
  EXPECT_EQ(errorWith("alias.bin", true), "no error");
}

TEST(GltfUri, AMissingTextureIsAWarningAndAMissingBufferAnError) {
  const Scratch folder;
  Gltf file;
  file.paint(encodePng(1, 1, Bytes(4, 255))).set("/images/0", "{'uri': 'gone.png'}");
  const Warnings warnings;
  EXPECT_EQ(readGltfFile(folder.write("a.glb", file.glb())).materials.at(0).baseColorTexture.bitmap, nullptr);
  EXPECT_THAT(warnings.lines, ElementsAre(testing::ContainsRegex("a.glb: images.0..uri: .*gone.png: cannot read")));
  EXPECT_THAT(errorOf([&] { readGltfFile(folder.write("a.gltf", Gltf().text("gone.bin"))); }),
              HasSubstr("gone.bin: cannot read"));
}

}  // namespace
}  // namespace kerare::test
