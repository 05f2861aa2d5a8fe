#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>

#include "core/choice.hpp"
#include "core/fields.hpp"
#include "core/limits.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "platform/files.hpp"
#include "support/files.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

RC_GTEST_PROP(Text, SplitAndJoinUndoEachOther, ()) {
  const auto text = *rc::gen::container<std::string>(rc::gen::element('a', ',', ' '));
  const auto parts = split(text, ',');
  RC_ASSERT(join({parts.begin(), parts.end()}, ",") == text);
}

RC_GTEST_PROP(Text, EveryPrintedNumberParsesToItself, (double number)) {
  RC_ASSERT(parseNumber(fmt::format(" {} ", number)).value() == number);
}

TEST(Text, OnlyAWholeFiniteNumberParses) {
  EXPECT_EQ(parseNumber("+1.5e2"), 150);
  for (const char* text : {"", " ", "+", "+-1", "1x", "1,5", "1 2", "nan", "inf", "1e999", "0x10"})
    EXPECT_EQ(parseNumber(text), std::nullopt) << text;
}

TEST(Text, Utf16OfEitherOrderBecomesUtf8) {
  using namespace std::string_view_literals;
  EXPECT_EQ(decodeText("\xff\xfe\x41\0\xe9\0\x64\x27\x3e\xd8\x8a\xdd"sv), "Aé❤🦊");
  EXPECT_EQ(decodeText("\xfe\xff\0\x41\x27\x64"sv), "A❤");
  EXPECT_EQ(decodeText("\xef\xbb\xbfé"), "é");
}

TEST(Text, TrimsLowersAndSuggests) {
  EXPECT_EQ(trim(" \ta b\r\n"), "a b");
  EXPECT_EQ(lowerCase("AbÉ"), "abÉ");
  const std::vector<std::string> keys{"lod.error", "exposure.scale", "samples"};
  EXPECT_EQ(nearestWord("Smaples", keys), "samples");
  EXPECT_EQ(nearestWord("exposure", keys), "exposure.scale");
}

TEST(Errors, AreOneLineAndGainTheirPlace) {
  EXPECT_EQ(errorOf([] { within("a\n.glb", [] { failInput("{}", "\x1b[2J{}"); }); }), "a\\x0a.glb: \\x1b[2J{}");
  EXPECT_THAT(errorOf([] { chooseByNameOrIndex(std::vector<std::string>(99, "x"), "99", "clip"); }),
              testing::EndsWith("29 'x', ..."));
}

TEST(ParallelFor, RunsEachJobOnceAndRethrowsTheFirstFailure) {
  std::vector<int> runs(500);
  EXPECT_EQ(errorOf([&] {
              parallelFor(runs.size(), [&](std::size_t i) {
                ++runs[i];
                if (i % 100 == 99) failInput("job {}", i);
              });
            }),
            "job 99");
  EXPECT_THAT(runs, testing::Each(1));
}

TEST(Files, OnlyARegularFileWithinTheLimitIsRead) {
  const Scratch folder;
  EXPECT_EQ(asText(readFile(folder.write("a 'b' %.txt", "content"))), "content");
  ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
  std::filesystem::resize_file(folder.write("huge", ""), limits::fileBytes + 1);
  for (const auto& [name, cause] : {std::pair{"gone", "gone: cannot read: No such file"},
                                    {"", "Is a directory"},
                                    {"pipe", "not a regular file"},
                                    {"huge", "over the limit"}}) {
    EXPECT_THAT(errorOf([&, &name = name] { readFile(folder / name); }), HasSubstr(cause));
  }
}

TEST(Files, AFailedWriteLeavesTheOldFileAndNothingElse) {
  const Scratch folder;
  const std::filesystem::path path = folder.write("out.png", "old");
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit small{100, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  const std::string error = errorOf([&] { writeFile(path, Bytes(1000)); });
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);
  EXPECT_THAT(error, HasSubstr("out.png: cannot write: File too large"));
  EXPECT_EQ(asText(readFile(path)), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(Files, AWriteGoesThroughALinkAndNeedsItsFolder) {
  const Scratch folder;
  std::filesystem::create_symlink(folder.write("real", "old"), folder / "link");
  writeFile(folder / "link", asBytes("new"));
  EXPECT_EQ(asText(readFile(folder / "real")), "new");
  EXPECT_THAT(errorOf([&] { checkWritable(folder / "gone/a.png"); }), HasSubstr("a.png: cannot write"));
  EXPECT_THAT(errorOf([&] { checkWritable(folder.path()); }), HasSubstr("Is a directory"));
  EXPECT_EQ(extensionOf("a.b/C.GLB"), ".glb");
}

TEST(Fields, ParseCheckAndPrintTheirMembers) {
  enum class Mode { Fast, Fine } mode = Mode::Fast;
  bool on = false;
  uint count = 1;
  float amount = 0;
  vec3 tint(0);
  Fields fields;
  fields.flag("fog.on", on, "");
  fields.integer("fog.steps", count, {1, 8}, "");
  fields.number("fog.amount", amount, {0, 1}, "");
  fields.color("fog.tint", tint, {0, 2}, "");
  fields.choice("fog.mode", mode, {"fast", "fine"}, "");
  const std::vector<std::array<const char*, 5>> cases{{"fog.on", "ON", "true", "maybe", "neither true nor false"},
                                                      {"fog.steps", "8", "8", "2.5", "not a whole number"},
                                                      {"fog.amount", ".25", "0.25", "1.1", "not a number from 0 to 1"},
                                                      {"fog.tint", "1, 0.5,2", "1,0.5,2", "0,0,3", "from 0 to 2"},
                                                      {"fog.mode", "Fine", "fine", "best", "not one of fast, fine"}};
  for (const auto& [key, good, printed, bad, cause] : cases) {
    const Fields::Field& field = fields.at(key);
    field.parse(good);
    EXPECT_THAT(errorOf([&, &bad = bad] { field.parse(bad); }), HasSubstr(cause));
    EXPECT_EQ(field.print(), printed);
  }
  EXPECT_TRUE(on && count == 8 && amount == 0.25F && tint == vec3(1, 0.5, 2) && mode == Mode::Fine);
  EXPECT_THAT(errorOf([&] { std::ignore = fields.at("fog.step"); }), HasSubstr("did you mean 'fog.steps'?"));
}

}  // namespace
}  // namespace kerare::test
