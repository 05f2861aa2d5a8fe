#include "platform/process.hpp"

#include <windows.h>
// This needs the one above.
#include <shellapi.h>

#include <clocale>
#include <cstdlib>
#include <filesystem>
#include <span>

namespace kerare::cli {

std::vector<std::string> prepareProcess(int /*count*/, char** /*arguments*/) {
  // With this, Microsoft's library converts between paths and strings as UTF-8, as GCC's always does.
  std::setlocale(LC_CTYPE, ".UTF8");
  static const UINT formerCodePage = ::GetConsoleOutputCP();
  ::SetConsoleOutputCP(CP_UTF8);
  std::atexit([] { ::SetConsoleOutputCP(formerCodePage); });

  // The arguments of `main` have lost the characters that the user's code page lacks.
  int count = 0;
  wchar_t** wide = ::CommandLineToArgvW(::GetCommandLineW(), &count);
  std::vector<std::string> words;
  for (const wchar_t* word : std::span(wide, static_cast<std::size_t>(count))) {
    const std::u8string text = std::filesystem::path(word).u8string();
    words.emplace_back(text.begin(), text.end());
  }
  ::LocalFree(static_cast<void*>(wide));
  return words;
}

bool errorsGoToATerminal() {
  HANDLE console = ::GetStdHandle(STD_ERROR_HANDLE);
  DWORD mode = 0;
  return ::GetConsoleMode(console, &mode) != 0 &&
         ::SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

}  // namespace kerare::cli
