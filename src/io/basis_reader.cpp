#include "io/basis_reader.hpp"

#include "core/error.hpp"
#include "io/bitmap_reader.hpp"
#include "io/texture_files.hpp"
#include "platform/child.hpp"
#include "platform/folders.hpp"

namespace kerare {
namespace {

constexpr std::chrono::seconds longestTranscoding(300);

/// basisu writes its results beside its input, under names of its own choosing.
void runBasisu(const std::filesystem::path& folder) {
  Child child;
  // Format 6 is BC7: the finest of those that basisu turns back into PNG.
  const std::error_code error =
      child.start({"basisu", "-unpack", "-no_ktx", "-format_only", "6", "-file", "texture.ktx2"}, {.folder = folder});
  if (error == std::errc::no_such_file_or_directory)
    failInput("a KTX2 picture needs the basisu program, which is not on the PATH");
  if (error) failInput("cannot run basisu: {}", error.message());
  const Child::Ending ending = child.wait(longestTranscoding);
  if (ending.signal != 0) failInput("basisu was ended by signal {}", ending.signal);
  if (ending.status != 0) failInput("basisu failed with status {}", ending.status);
}

}  // namespace

Bitmap transcodeBasis(ByteSpan bytes) {
  const uvec2 size = ktx2Size(bytes);
  const TemporaryFolder folder;
  writeFile(folder.path() / "texture.ktx2", bytes);
  runBasisu(folder.path());
  for (const char* channels : {"_rgba_", "_rgb_"}) {
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(folder.path(), ignored)) {
      if (entry.path().filename().native().find(channels) == std::string::npos) continue;
      if (const Bytes level = readFile(entry.path()); bitmapSize(level) == size) return decodeBitmap(level);
    }
  }
  failInput("basisu wrote no picture of {}x{}", size.x, size.y);
}

}  // namespace kerare
