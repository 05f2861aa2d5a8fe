// Stands in for libFuzzer: hands each named file to the target once.

#include <iostream>

#include "platform/files.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main(int count, char** arguments) try {
  for (int i = 1; i < count; ++i) {
    const kerare::Bytes bytes = kerare::readFile(arguments[i]);
    LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
  }
  return count > 1 ? 0 : 2;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
