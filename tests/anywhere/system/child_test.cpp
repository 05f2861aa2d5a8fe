#include "platform/child.hpp"

#include <gmock/gmock.h>

#include <cstdlib>

#include "anywhere/folder.hpp"
#include "core/watched_work.hpp"
#include "platform/folders.hpp"
#include "platform/paths.hpp"

namespace kerare::test {
namespace {

/// Under qemu, KERARE_TEST_EMULATOR names the program that runs another.
std::vector<std::string> echoCommand(std::vector<std::string> words) {
  words.insert(words.begin(), textOf(libraryFolder() / "kerare_echo"));
  if (const char* emulator = std::getenv("KERARE_TEST_EMULATOR")) words.insert(words.begin(), emulator);
  return words;
}

}  // namespace

TEST(SystemChild, WordsArriveAsTheyWereGiven) {
  const MemoryFile output;
  Child child;
  ASSERT_FALSE(child.start(echoCommand({"echo", foreignText, "a \"b\" c\\", "%PATH% $HOME & *"}),
                           {.output = &output.descriptor()}));
  EXPECT_TRUE(child.wait().succeeded());
  EXPECT_EQ(asText(output.read(1000)), std::string(foreignText) + "\na \"b\" c\\\n%PATH% $HOME & *\n");
}

TEST(SystemChild, BytesGoInAndComeOut) {
  Channel in;
  Channel out;
  Child child;
  ASSERT_FALSE(child.start(echoCommand({"copy"}), {.input = &in.farEnd(), .output = &out.farEnd()}));
  in.farEnd().reset();
  out.farEnd().reset();
  const Bytes sent{0, '\r', '\n', 26, 255, '\n'};
  EXPECT_TRUE(in.send(sent));
  in.close();
  Bytes received(sent.size());
  EXPECT_TRUE(out.receive(received));
  EXPECT_EQ(received, sent);
  EXPECT_FALSE(out.receive(received));
  EXPECT_TRUE(child.wait().succeeded());
}

TEST(SystemChild, ACancelledLoadDoesNotWaitForIt) {
  WatchedWork work;
  work.cancelled = true;
  const WatchedWork::Scope scope(&work);
  Child child;
  ASSERT_FALSE(child.start(echoCommand({"sleep"}), {}));
  EXPECT_THROW(child.wait(std::chrono::seconds(20)), WorkCancelled);
}

TEST(SystemChild, FailuresAreTold) {
  Child child;
  const std::error_code missing = child.start({"kerare-no-such-program"}, {});
  if (std::getenv("KERARE_TEST_EMULATOR") != nullptr) {
    // qemu has no true vfork, so the failure comes as POSIX's other way to tell it.
    EXPECT_EQ(child.wait().status, 127);
  } else {
    EXPECT_EQ(missing, std::errc::no_such_file_or_directory);
  }
  ASSERT_FALSE(child.start(echoCommand({"fail"}), {}));
  const Child::Ending failed = child.wait();
  EXPECT_EQ(failed.status, 3);
  EXPECT_THAT(failed.messages, testing::ElementsAre("first", "second"));
  ASSERT_FALSE(child.start(echoCommand({"sleep"}), {}));
  const Child::Ending stopped = child.wait(std::chrono::seconds(0));
  EXPECT_TRUE(stopped.outOfTime);
  EXPECT_FALSE(stopped.succeeded());
  EXPECT_FALSE(child.running());
}

}  // namespace kerare::test
