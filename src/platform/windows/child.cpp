// Through reproc, which knows how Windows wants arguments quoted and handles passed on.

#include "platform/child.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <reproc/reproc.h>

#include <utility>

#include "core/watched_work.hpp"
#include "platform/paths.hpp"
#include "platform/variables.hpp"
#include "platform/windows/handles.hpp"

namespace kerare {
namespace {

/// Windows itself would look in the current folder first, where a downloaded model may have brought a program along.
std::optional<std::string> findProgram(const std::string& word) {
  const std::filesystem::path name = pathOf(word);
  if (name.has_parent_path()) return word;
  const std::filesystem::path folders = pathOf(environmentVariable("PATH").value_or(""));
  std::wstring found(UNICODE_STRING_MAX_CHARS, 0);
  if (!folders.empty())
    found.resize(
        ::SearchPathW(folders.c_str(), name.c_str(), L".exe", UNICODE_STRING_MAX_CHARS, found.data(), nullptr));
  return folders.empty() || found.empty() ? std::nullopt : std::optional(textOf(found));
}

reproc_redirect streamTo(const Descriptor* file) {
  if (file == nullptr) return {.type = REPROC_REDIRECT_DISCARD};
  return {.type = REPROC_REDIRECT_HANDLE, .handle = handleOf(*file)};
}

}  // namespace

struct Child::Process {
  std::unique_ptr<reproc_t, decltype(&reproc_destroy)> handle{reproc_new(), reproc_destroy};
};

std::string Child::Ending::describe() const {
  return outOfTime ? "it did not finish" : fmt::format("it stopped with status {}", status);
}

std::error_code Child::start(std::vector<std::string> words, const Setup& setup) {
  const std::optional<std::string> program = findProgram(words[0]);
  if (!program) return std::make_error_code(std::errc::no_such_file_or_directory);
  words[0] = *program;
  std::vector<const char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].c_str();
  reproc_options options{};
  options.redirect.in = streamTo(setup.input);
  options.redirect.out = streamTo(setup.output);
  options.redirect.err = streamTo(&log_.emplace().descriptor());
  options.stop.first = {REPROC_STOP_KILL, REPROC_INFINITE};
  auto process = std::make_shared<Process>();
  if (const int code = reproc_start(process->handle.get(), arguments.data(), options); code < 0)
    return {-code, std::system_category()};
  process_ = std::move(process);
  return {};
}

Child::Ending Child::wait(std::optional<std::chrono::seconds> patience) {
  constexpr int millisecondsBetweenLooks = 20;
  const auto began = std::chrono::steady_clock::now();
  int status = 0;
  do {
    if (patience) WatchedWork::stopIfCancelled();
    status = reproc_wait(process_->handle.get(), patience ? millisecondsBetweenLooks : REPROC_INFINITE);
  } while (status == REPROC_ETIMEDOUT && std::chrono::steady_clock::now() - began < *patience);
  process_.reset();
  return {.status = status, .outOfTime = status == REPROC_ETIMEDOUT, .messages = log_->firstLines()};
}

std::filesystem::path beginAsChild(const char* /*argument*/) {
  ::_setmode(::_fileno(stdout), _O_BINARY);
  int count = 0;
  wchar_t** words = ::CommandLineToArgvW(::GetCommandLineW(), &count);
  std::filesystem::path path = count > 1 ? words[1] : L"";
  ::LocalFree(static_cast<void*>(words));
  return path;
}

void limitThisProcess(std::chrono::seconds time, std::size_t bytes) {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags =
      JOB_OBJECT_LIMIT_PROCESS_TIME | JOB_OBJECT_LIMIT_PROCESS_MEMORY | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
  limits.BasicLimitInformation.PerProcessUserTimeLimit.QuadPart = std::chrono::nanoseconds(time).count() / 100;
  limits.ProcessMemoryLimit = bytes;
  HANDLE job = ::CreateJobObjectW(nullptr, nullptr);
  ::SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  ::AssignProcessToJobObject(job, ::GetCurrentProcess());
}

}  // namespace kerare
