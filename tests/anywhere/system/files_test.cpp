#include "platform/files.hpp"

#include <gmock/gmock.h>

#include "anywhere/folder.hpp"
#include "platform/folders.hpp"
#include "platform/mapped_file.hpp"

namespace kerare::test {

using testing::EndsWith;
using testing::HasSubstr;

TEST(SystemFiles, PathsAndTextAgreeWithTheStandardsUtf8) {
  EXPECT_EQ(pathOf(foreignText), std::filesystem::path(foreignName));
  EXPECT_EQ(textOf(std::filesystem::path(foreignName)), foreignText);
  EXPECT_EQ(textOf(pathOf("")), "");
  EXPECT_EQ(pathOf("caf\xe9.png").native().size(), 8U) << "a name in Latin-1, from an old file";
}

TEST(SystemFiles, EveryByteSurvivesUnderAForeignName) {
  const ForeignFolder folder;
  const std::filesystem::path file = folder.path / foreignName;
  Bytes bytes{'\r', '\n', '\n', 26};
  for (unsigned i = 0; i < 70000; ++i) bytes.push_back(static_cast<std::uint8_t>(i * 7));
  writeFile(file, bytes);
  EXPECT_EQ(std::filesystem::file_size(file), bytes.size());
  EXPECT_EQ(readFile(file), bytes);

  const MappedFile mapped(file);
  Bytes seen;
  mapped.visit(69000, 4, [&](ByteSpan part) { seen.assign(part.begin(), part.end()); });
  EXPECT_EQ(seen, Bytes(bytes.begin() + 69000, bytes.begin() + 69004));
  EXPECT_THAT(messageOf([&] { mapped.visit(70000, 5, [](ByteSpan) {}); }), HasSubstr("ends too soon"));
}

TEST(SystemFiles, AFileIsReplacedWholeOrNotAtAll) {
  const ForeignFolder folder;
  const std::filesystem::path file = folder.write("a", "old");
  const std::optional<FileStamp> stamp = stampOf(file);
  {
    PendingFile abandoned(file);
    abandoned.write(asBytes("half"));
    EXPECT_EQ(asText(abandoned.start(2).value()), "ha");
  }
  EXPECT_EQ(asText(readFile(file)), "old");
  EXPECT_EQ(stampOf(file), stamp);
  writeFile(file, asBytes("newer"));
  EXPECT_EQ(asText(readFile(file)), "newer");
  EXPECT_NE(stampOf(file), stamp);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path), {}), 1);
}

TEST(SystemFiles, ErrorsNameTheFileAndTheCause) {
  const ForeignFolder folder;
  const std::string missing = messageOf([&] { readFile(folder.path / "none"); });
  EXPECT_THAT(missing, HasSubstr(foreignText));
  EXPECT_THAT(missing, EndsWith("none: cannot read: No such file or directory"));
  EXPECT_THAT(messageOf([&] { readFile(folder.path); }), EndsWith("cannot read: Is a directory"));
  EXPECT_THAT(messageOf([&] { checkWritable(folder.path / "none" / "a"); }), HasSubstr("cannot write: No such file"));
  EXPECT_THAT(messageOf([&] { writeFile(folder.path / "none" / "a", {}); }), HasSubstr("cannot write: No such file"));
  EXPECT_FALSE(stampOf(folder.path));
}

TEST(SystemFiles, TheLibraryKnowsItsFolder) { EXPECT_TRUE(std::filesystem::exists(libraryFolder() / "generated")); }

}  // namespace kerare::test
