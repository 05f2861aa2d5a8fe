#include <gtest/gtest.h>

#include <cstdlib>
#include <string>

namespace {

/// A filter for the tests whose source lies in a folder of tests/.
std::string testsIn(const std::string& folder) {
  const testing::UnitTest& all = *testing::UnitTest::GetInstance();
  std::string filter;
  for (int s = 0; s < all.total_test_suite_count(); ++s) {
    const testing::TestSuite& suite = *all.GetTestSuite(s);
    for (int t = 0; t < suite.total_test_count(); ++t) {
      const testing::TestInfo& test = *suite.GetTestInfo(t);
      if (std::string(test.file()).find("tests/" + folder + "/") == std::string::npos) continue;
      filter.append(suite.name()).append(".").append(test.name()).append(":");
    }
  }
  return filter;
}

}  // namespace

int main(int count, char** arguments) {
  setenv("RC_PARAMS", "seed=1", 0);
  testing::InitGoogleTest(&count, arguments);
  const std::string argument = count > 1 ? arguments[1] : "";
  if (argument.starts_with("--folder=")) GTEST_FLAG_SET(filter, testsIn(argument.substr(9)));
  const int status = RUN_ALL_TESTS();
  return testing::UnitTest::GetInstance()->test_to_run_count() > 0 ? status : 1;
}
