#include "io/meshes/ply_file.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/meshes/text_cursor.hpp"

namespace kerare {
namespace {

struct PlyType {
  std::string_view name, otherName;
  std::size_t bytes;
  double white;
  double (*read)(const std::uint8_t*, bool swapped);
};

template <typename Number>
constexpr PlyType plyType(std::string_view name, std::string_view otherName, double white) {
  return {name, otherName, sizeof(Number), white, [](const std::uint8_t* first, bool swapped) {
            std::array<std::uint8_t, sizeof(Number)> bytes{};
            std::memcpy(bytes.data(), first, bytes.size());
            if (swapped) std::ranges::reverse(bytes);
            return static_cast<double>(std::bit_cast<Number>(bytes));
          }};
}

constexpr std::array plyTypes{
    plyType<std::int8_t>("char", "int8", 127),      plyType<std::uint8_t>("uchar", "uint8", 255),
    plyType<std::int16_t>("short", "int16", 32767), plyType<std::uint16_t>("ushort", "uint16", 65535),
    plyType<std::int32_t>("int", "int32", 255),     plyType<std::uint32_t>("uint", "uint32", 255),
    plyType<std::int64_t>("long", "int64", 255),    plyType<std::uint64_t>("ulong", "uint64", 255),
    plyType<float>("float", "float32", 1),          plyType<double>("double", "float64", 1)};

const PlyType& readType(TextCursor& text, std::string_view word) {
  const auto type =
      std::ranges::find_if(plyTypes, [&](const PlyType& t) { return word == t.name || word == t.otherName; });
  if (type == plyTypes.end()) text.fail("{} is not a type of PLY", excerpt(word));
  return *type;
}

struct PlyLayout {
  struct Column {
    const PlyType* length;  // null unless it is a list
    const PlyType* value;
  };
  std::string format;
  std::vector<std::vector<Column>> elements;
};

PlyLayout readHeader(TextCursor& text, PlyFile& file) {
  PlyLayout layout;
  if (!text.nextLine() || lowerCase(text.word()) != "ply") failInput("it is no PLY file: it does not begin with 'ply'");
  while (text.nextLine()) {
    const std::string_view keyword = text.word();
    if (keyword == "end_header") return layout;
    if (keyword == "format") {
      layout.format = text.word();
    } else if (keyword == "element") {
      const std::string name = lowerCase(text.word());
      const double rows = text.number();
      if (rows < 0 || rows > limits::accessorElements)
        text.fail("{} rows are outside the limits, 0 to {}", rows, limits::accessorElements);
      file.elements.push_back({name, static_cast<std::size_t>(rows)});
      layout.elements.emplace_back();
    } else if (keyword == "property") {
      if (file.elements.empty()) text.fail("a property comes before any element");
      const std::string_view first = text.word();
      const PlyType* length = first == "list" ? &readType(text, text.word()) : nullptr;
      const PlyType& value = readType(text, length != nullptr ? text.word() : first);
      layout.elements.back().push_back({length, &value});
      file.elements.back().properties.push_back({lowerCase(text.rest()), length != nullptr, value.white});
    } else if (keyword == "comment") {
      file.comments.emplace_back(text.rest());
    }
  }
  failInput("the header has no end: the file is cut off");
}

/// `next` gives the next number of a type, or nothing at the end of the file, of which `size` bytes are left.
template <typename Next>
void readRows(PlyFile::Element& element, std::span<const PlyLayout::Column> columns, std::size_t size,
              const Next& next) {
  if (element.rows * columns.size() > size)
    failInput("the file is cut off: its header promises {} rows of {}", element.rows, excerpt(element.name));
  if (element.rows * columns.size() * sizeof(double) > limits::decodedBytes)
    failInput("{} comes to more than {} bytes", excerpt(element.name), limits::decodedBytes);
  for (PlyFile::Property& property : element.properties) property.values.reserve(element.rows);
  for (std::size_t row = 0; row < element.rows && !columns.empty(); ++row) {
    const auto take = [&](const PlyType& type) {
      const std::optional<double> value = next(type);
      if (!value)
        failInput("the file is cut off in row {} of the {} of {}", row + 1, element.rows, excerpt(element.name));
      return *value;
    };
    for (std::size_t i = 0; i < columns.size(); ++i) {
      PlyFile::Property& property = element.properties[i];
      const double length = columns[i].length != nullptr ? take(*columns[i].length) : 1;
      if (!(length >= 0 && length <= static_cast<double>(size)))
        failInput("row {} of {} has a list of {} values", row + 1, excerpt(element.name), length);
      for (auto left = static_cast<std::size_t>(length); left > 0; --left)
        property.values.push_back(take(*columns[i].value));
      if (property.isList) property.ends.push_back(property.values.size());
    }
  }
}

/// What follows the header's last line. Tools that open the file as text on Windows end all its lines with two bytes.
ByteSpan binaryBody(ByteSpan bytes, std::size_t afterKeyword) {
  const std::string_view text = asText(bytes);
  const std::size_t end = text.find_first_of("\r\n", afterKeyword);
  if (end == std::string_view::npos) return {};
  const bool twoBytes = text.substr(end, 2) == "\r\n" && text.substr(text.find_first_of("\r\n"), 2) == "\r\n";
  return bytes.subspan(end + (twoBytes ? 2 : 1));
}

}  // namespace

const PlyFile::Property* PlyFile::Element::take(std::initializer_list<std::string_view> names, bool isList) const {
  const auto found = std::ranges::find_if(properties, [&](const Property& property) {
    return property.isList == isList && std::ranges::count(names, property.name) > 0;
  });
  if (found == properties.end()) return nullptr;
  found->used = true;
  return &*found;
}

const PlyFile::Element& PlyFile::operator[](std::string_view name) const {
  static const Element none;
  const auto found = std::ranges::find(elements, name, &Element::name);
  return found != elements.end() ? *found : none;
}

PlyFile parsePly(ByteSpan bytes) {
  PlyFile file;
  TextCursor text(bytes);
  const PlyLayout layout = readHeader(text, file);
  const bool isText = layout.format == "ascii";
  const bool bigEndian = layout.format == "binary_big_endian";
  if (!isText && !bigEndian && layout.format != "binary_little_endian")
    failInput("{} is not a format of PLY", excerpt(layout.format));

  ByteSpan rest = isText ? ByteSpan() : binaryBody(bytes, bytes.size() - std::min(text.bytesLeft(), bytes.size()));
  const bool swapped = bigEndian != (std::endian::native == std::endian::big);
  const auto nextInBinary = [&](const PlyType& type) -> std::optional<double> {
    if (rest.size() < type.bytes) return std::nullopt;
    return type.read(std::exchange(rest, rest.subspan(type.bytes)).data(), swapped);
  };
  const auto nextInText = [&](const PlyType&) -> std::optional<double> {
    while (text.atEndOfLine()) {
      if (!text.nextLine()) return std::nullopt;
    }
    return text.anyNumber();
  };
  for (std::size_t i = 0; i < file.elements.size(); ++i) {
    isText ? readRows(file.elements[i], layout.elements[i], text.bytesLeft(), nextInText)
           : readRows(file.elements[i], layout.elements[i], rest.size(), nextInBinary);
  }
  return file;
}

}  // namespace kerare
