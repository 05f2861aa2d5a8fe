#include "stages/lighting/path_tracing/open_image_denoise.hpp"

#include <memory>

#include "core/error.hpp"
#include "platform/shared_library.hpp"
#include "platform/variables.hpp"

namespace kerare {
namespace {

// From its C interface.
constexpr int oidnCpuDevice = 1, oidnThreeFloats = 3, oidnThreeHalves = 259;

SharedLibrary findOidn() {
  const std::string name = SharedLibrary::fileName("OpenImageDenoise", 2);
  if (const auto chosen = environmentVariable("KERARE_OIDN")) return SharedLibrary(*chosen);
  if (const auto conda = environmentVariable("CONDA_PREFIX")) {
    if (const SharedLibrary library(*conda + "/lib/" + name); library) return library;
  }
  return SharedLibrary(name);
}

}  // namespace

bool hasOpenImageDenoise() { return static_cast<bool>(findOidn()); }

std::vector<vec4> denoiseWithOpenImageDenoise(const NoisyPicture& noisy) {
  const SharedLibrary oidn = findOidn();
  if (!oidn)
    fail(Error::Kind::Device,
         "paths.denoiser is 'oidn', but Open Image Denoise 2 was not found; KERARE_OIDN can name its library");
  using Act = void(void*);
  const std::shared_ptr<void> device(oidn.function<void*(int)>("oidnNewDevice")(oidnCpuDevice),
                                     oidn.function<Act>("oidnReleaseDevice"));
  const auto check = [&] {
    const char* message = nullptr;
    if (oidn.function<int(void*, const char**)>("oidnGetDeviceError")(device.get(), &message) != 0)
      fail(Error::Kind::Device, "Open Image Denoise failed: {}", message != nullptr ? message : "it gives no reason");
  };
  check();
  const auto setDeviceFlag = oidn.function<void(void*, const char*, bool)>("oidnSetDeviceBool");
  setDeviceFlag(device.get(), "setAffinity", false);
  oidn.function<Act>("oidnCommitDevice")(device.get());
  const std::shared_ptr<void> filter(oidn.function<void*(void*, const char*)>("oidnNewFilter")(device.get(), "RT"),
                                     oidn.function<Act>("oidnReleaseFilter"));
  check();

  using std::size_t;
  const auto share = oidn.function<void(void*, const char*, const void*, int, size_t, size_t, size_t, size_t, size_t)>(
      "oidnSetSharedFilterImage");
  const auto setImage = [&](const char* name, const void* texels, int format) {
    share(filter.get(), name, texels, format, noisy.size.x, noisy.size.y, 0, format == oidnThreeFloats ? 16 : 8, 0);
  };
  std::vector<vec4> clean(size_t{noisy.size.x} * noisy.size.y);
  setImage("color", noisy.light.data(), oidnThreeFloats);
  setImage("albedo", noisy.albedo.data(), oidnThreeHalves);
  setImage("normal", noisy.normals.data(), oidnThreeFloats);
  setImage("output", clean.data(), oidnThreeFloats);
  oidn.function<void(void*, const char*, bool)>("oidnSetFilterBool")(filter.get(), "hdr", true);
  // The light is exposed already, and so alike in all tiles of a large picture.
  oidn.function<void(void*, const char*, float)>("oidnSetFilterFloat")(filter.get(), "inputScale", 1);
  oidn.function<Act>("oidnCommitFilter")(filter.get());
  oidn.function<Act>("oidnExecuteFilter")(filter.get());
  check();
  return clean;
}

}  // namespace kerare
