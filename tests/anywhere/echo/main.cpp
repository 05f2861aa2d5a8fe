// A child for the tests. `echo WORD...` prints its words, a line each; `copy` copies its input; `fail` complains and
// stops with status 3; and `sleep` does not stop.

#include <chrono>
#include <cstdio>
#include <filesystem>
#include <thread>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>

int wmain(int count, wchar_t** arguments) {
  ::_setmode(0, _O_BINARY);
  ::_setmode(1, _O_BINARY);
#else
int main(int count, char** arguments) {
#endif
  const std::filesystem::path action = count > 1 ? arguments[1] : arguments[0];
  if (action == "sleep") std::this_thread::sleep_for(std::chrono::minutes(5));
  if (action == "fail") return std::fputs("first\n\nsecond\n", stderr) < 0 ? 1 : 3;
  for (int byte = 0; action == "copy" && (byte = std::getchar()) != EOF;) std::putchar(byte);
  for (int i = 2; i < count; ++i)
    std::puts(reinterpret_cast<const char*>(std::filesystem::path(arguments[i]).u8string().c_str()));
  return 0;
}
