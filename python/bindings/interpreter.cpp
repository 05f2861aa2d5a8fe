#include "interpreter.hpp"

#include <array>
#include <chrono>
#include <utility>
#include <vector>

#include "kerare/error.hpp"

namespace kerare::python {
namespace {

// A thread that warns may be one that the holder of the GIL is waiting for, so warnings wait here.
std::mutex warningsInUse;
std::vector<std::string> waitingWarnings;

nb::handle coercionFunction(const char* name) {
  return nb::object(nb::module_::import_("kerare._coercion").attr(name)).release();
}

}  // namespace

std::string Place::spelt() const {
  if (outer == nullptr) return name;
  return outer->spelt() + (name != nullptr ? std::string(".") + name : "[" + std::to_string(index) + "]");
}

void Place::refuse(nb::handle value, const std::string& expected) const {
  coercionFunction("refuse")(textToPython(spelt()), value, expected.c_str());
  throw nb::type_error(expected.c_str());
}

nb::handle publicClass(const char* name) { return nb::object(nb::module_::import_("kerare").attr(name)).release(); }

nb::object coerced(nb::handle type, nb::handle value, const Place& place) {
  if (nb::isinstance(value, type)) return nb::borrow(value);
  return coercionFunction("coerce")(type, value, textToPython(place.spelt()));
}

nb::object arrayOf(nb::handle value, nb::dlpack::dtype type, const Place& place) {
  const bool isFloat = type.code == static_cast<std::uint8_t>(nb::dlpack::dtype_code::Float);
  const std::string name = (isFloat ? "float" : "uint") + std::to_string(type.bits);
  return coercionFunction("array")(value, name.c_str(), textToPython(place.spelt()));
}

nb::object textToPython(std::string_view text) {
  return nb::steal(PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "surrogateescape"));
}

std::string textFromPython(nb::handle value, const Place& place) {
  if (!nb::isinstance<nb::str>(value)) place.refuse(value, "a str");
  const nb::bytes bytes(value.attr("encode")("utf-8", "surrogateescape"));
  return {bytes.c_str(), bytes.size()};
}

void checkSignals() {
  thread_local auto latest = std::chrono::steady_clock::now();
  const auto now = std::chrono::steady_clock::now();
  if (now - latest < std::chrono::milliseconds(50) && !mustEnd()) return;
  latest = now;
  const nb::gil_scoped_acquire acquired;
  if (mustEnd()) PyErr_SetNone(PyExc_SystemExit);
  if (mustEnd() || PyErr_CheckSignals() != 0) throw nb::python_error();
}

std::function<bool(double)> Progress::asGoOn() const {
  return [told = callback](double share) {
    checkSignals();
    if (told.is_none()) return true;
    const nb::gil_scoped_acquire acquired;
    told(share);
    return true;
  };
}

void takeOverErrorsAndWarnings() {
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*payload*/) {
    try {
      std::rethrow_exception(thrown);
    } catch (const Error& error) {
      constexpr std::array names{"InputError", "UsageError", "DeviceError", "OutputError"};
      PyErr_SetObject(publicClass(names.at(static_cast<std::size_t>(error.kind()))).ptr(),
                      textToPython(error.what()).ptr());
    }
  });
  setWarningHandler([](const std::string& warning) {
    const std::lock_guard lock(warningsInUse);
    waitingWarnings.push_back(warning);
  });
}

void issueWarnings() {
  std::unique_lock lock(warningsInUse);
  const std::vector<std::string> warnings = std::exchange(waitingWarnings, {});
  lock.unlock();
  for (const std::string& warning : warnings) coercionFunction("warn")(textToPython(warning));
}

}  // namespace kerare::python
