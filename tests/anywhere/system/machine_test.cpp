#include <gtest/gtest.h>

#include <atomic>
#include <cstdint>

#include "core/parallel.hpp"
#include "core/text.hpp"
#include "platform/memory.hpp"
#include "platform/pages.hpp"
#include "platform/shared_library.hpp"
#include "platform/variables.hpp"

namespace kerare::test {

TEST(SystemMachine, EachJobRunsOnceEvenWithinAnother) {
  std::vector<std::atomic<int>> runs(600);
  parallelFor(20, [&](std::size_t row) { parallelFor(30, [&](std::size_t column) { ++runs[30 * row + column]; }); });
  for (const std::atomic<int>& count : runs) EXPECT_EQ(count, 1);
}

TEST(SystemMachine, HugePagesAreAlignedAndZeroed) {
  const std::shared_ptr<void> pages = mapHugePages(2 * hugePageBytes);
  ASSERT_TRUE(pages);
  EXPECT_EQ(reinterpret_cast<std::uintptr_t>(pages.get()) % hugePageBytes, 0U);
  EXPECT_EQ(static_cast<const char*>(pages.get())[2 * hugePageBytes - 1], 0);
  EXPECT_GT(memoryLeft().bytes, hugePageBytes);
}

TEST(SystemMachine, VariablesAndLibrariesAreFoundOrNot) {
  EXPECT_TRUE(environmentVariable("PATH"));
  EXPECT_FALSE(environmentVariable("KERARE_NO_SUCH_VARIABLE"));
  EXPECT_FALSE(SharedLibrary(SharedLibrary::fileName("kerare-none", 1)));
#ifdef _WIN32
  const SharedLibrary loader(SharedLibrary::fileName("vulkan-1", 1));
#else
  const SharedLibrary loader(SharedLibrary::fileName("vulkan", 1));
#endif
  ASSERT_TRUE(loader);
  EXPECT_NE(loader.function<void()>("vkCreateInstance"), nullptr);
}

TEST(SystemMachine, NumbersAreReadAlikeByEveryLibrary) {
  EXPECT_EQ(parseNumber("0.1"), 0.1);
  EXPECT_EQ(parseNumber("+2.5e-3"), 2.5e-3);
  for (const char* bad : {"1,5", "1e999", "nan", "0x10", ""}) EXPECT_FALSE(parseNumber(bad)) << bad;
}

}  // namespace kerare::test
