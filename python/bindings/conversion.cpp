#include "conversion.hpp"

namespace kerare::python {
namespace {

/// Calls `visit` with the array that the picture's format uses.
template <typename Visit>
auto withValues(Picture& picture, const Visit& visit) {
  if (picture.format == PixelFormat::Srgb8) return visit(picture.srgb8);
  if (picture.format == PixelFormat::Linear) return visit(picture.linear);
  return visit(picture.format == PixelFormat::Hdr10 ? picture.hdr10 : picture.srgb16);
}

}  // namespace

nb::object pictureToPython(Picture&& picture) {
  const nb::object pixels = withValues(picture, [&](auto& values) {
    const std::size_t rows = values.empty() ? 0 : picture.height;
    return arrayToPython(std::move(values), {rows, picture.width, 4});
  });
  return classOf<Picture>()(pixels, toPython(picture.format), toPython(picture.projection));
}

Picture pictureFromPython(nb::handle value, const Place& place) {
  const nb::object given = coerced(classOf<Picture>(), value, place);
  Picture picture;
  const auto read = [&](const char* name, auto& member) {
    fromPython(nb::getattr(given, name), {name, &place}, member);
  };
  read("width", picture.width);
  read("height", picture.height);
  read("format", picture.format);
  read("projection", picture.projection);
  withValues(picture, [&](auto& values) { read("pixels", values); });
  return picture;
}

nb::list itemsOf(nb::handle value, const Place& place, const std::string& expected) {
  if (nb::isinstance<nb::str>(value) || !nb::isinstance<nb::iterable>(value)) place.refuse(value, expected);
  return nb::list(value);
}

double numberFromPython(nb::handle value, const Place& place) {
  double number = 0;
  if (!nb::try_cast(value, number)) place.refuse(value, "a number");
  return number;
}

std::filesystem::path pathFromPython(nb::handle value, const Place& place) {
  const nb::object name = nb::steal(PyOS_FSPath(value.ptr()));
  PyErr_Clear();
  if (!name.is_valid()) place.refuse(value, "a path");
  const nb::bytes bytes(nb::module_::import_("os").attr("fsencode")(name));
  const std::string_view text(bytes.c_str(), bytes.size());
  if (text.find('\0') != std::string_view::npos) place.refuse(value, "a path with no null character");
  // On Windows, Python gives UTF-8, and a plain string would be taken to be in the user's code page.
  return std::u8string(text.begin(), text.end());
}

Matrix matrixFromPython(nb::handle value, const Place& place) {
  const std::vector<double> numbers = arrayFromPython<double>(value, place);
  const bool hasRowsOfFour = numbers.size() == 16 || (numbers.size() == 12 && nb::len(value) != 4);
  if (!hasRowsOfFour) place.refuse(value, "a matrix of 4x4 or 3x4");
  Matrix matrix{};
  matrix[15] = 1;
  std::ranges::copy(numbers, matrix.begin());
  return matrix;
}

std::size_t choiceFromPython(nb::handle value, std::span<const char* const> choices, const Place& place) {
  const std::string given = nb::isinstance<nb::str>(value) ? textFromPython(value, place) : "";
  std::string all;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (given == choices[i]) return i;
    all += (i > 0 ? ", '" : "one of '") + std::string(choices[i]) + "'";
  }
  place.refuse(value, all);
}

nb::object wrapped(nb::handle type, Handle&& handle) {
  nb::object wrapper = type.attr("__new__")(type);
  wrapper.attr("_native") = nb::cast(std::move(handle));
  return wrapper;
}

}  // namespace kerare::python
