// Values between C++ and Python. generator/translation.py says the same of their types.
#pragma once

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "interpreter.hpp"
#include "reflection.hpp"

namespace kerare::python {

template <typename Type, template <typename...> typename Template>
inline constexpr bool isA = false;
template <template <typename...> typename Template, typename... Parts>
inline constexpr bool isA<Template<Parts...>, Template> = true;

template <typename Type>
concept Id = std::is_same_v<Type, NodeId> || std::is_same_v<Type, MaterialId>;
template <typename Type>
concept Held = handleName<Type> != nullptr;
template <typename Type>
concept Tuple = std::is_same_v<Type, Vec3> || std::is_same_v<Type, Color> || std::is_same_v<Type, Quat> ||
                std::is_same_v<Type, ParticleEmitter::Span> || requires { std::tuple_size<Type>::value; };

/// An asset that a function reads, and that therefore cannot be None.
template <typename Asset>
struct Required {
  std::shared_ptr<const Asset> asset;
};

template <Tuple Type>
auto partsOf(Type& value) {
  if constexpr (requires { value.w; }) {
    return std::tie(value.x, value.y, value.z, value.w);
  } else if constexpr (requires { value.x; }) {
    return std::tie(value.x, value.y, value.z);
  } else if constexpr (requires { value.r; }) {
    return std::tie(value.r, value.g, value.b);
  } else if constexpr (requires { value.low; }) {
    return std::tie(value.low, value.high);
  } else {
    return std::apply([](auto&... parts) { return std::tie(parts...); }, value);
  }
}

template <typename Type>
nb::handle classOf() {
  // No lock guards this, as one would a static's initializer: an import may release the GIL.
  static PyObject* known = nullptr;
  if (known != nullptr) return known;
  if constexpr (Held<Type>) {
    known = publicClass(handleName<Type>).ptr();
  } else if constexpr (std::is_same_v<Type, Picture>) {
    known = publicClass("Picture").ptr();
  } else {
    known = publicClass(Record<Type>::name).ptr();
  }
  return known;
}

/// A copy, which keeps the object alive whatever becomes of the Python one.
template <typename Type>
Handle handleOf(nb::handle value, const Place& place) {
  const Handle* handle = nullptr;
  const nb::object native = nb::getattr(coerced(classOf<Type>(), value, place), "_native", nb::none());
  if (!nb::try_cast(native, handle) || handle == nullptr || handle->kind != handleName<Type>)
    place.refuse(value, std::string("a ") + handleName<Type> + " that has been initialized");
  return {handle->object, handle->kind, handle->turn};
}

/// The array takes over the vector's memory.
template <typename Number>
nb::object arrayToPython(std::vector<Number>&& values, std::vector<std::size_t> shape = {}) {
  if (shape.empty()) shape = {values.size()};
  auto* kept = new std::vector<Number>(std::move(values));
  const nb::capsule owner(kept, [](void* held) noexcept { delete static_cast<std::vector<Number>*>(held); });
  return nb::cast(nb::ndarray<nb::numpy, Number>(kept->data(), shape.size(), shape.data(), owner));
}

template <typename Number>
std::vector<Number> arrayFromPython(nb::handle value, const Place& place) {
  if (value.is_none()) return {};
  const auto array = nb::cast<nb::ndarray<const Number, nb::c_contig>>(arrayOf(value, nb::dtype<Number>(), place));
  return {array.data(), array.data() + array.size()};
}

nb::object pictureToPython(Picture&& picture);
Picture pictureFromPython(nb::handle value, const Place& place);

/// The items of any iterable but text.
nb::list itemsOf(nb::handle value, const Place& place, const std::string& expected);
double numberFromPython(nb::handle value, const Place& place);
std::filesystem::path pathFromPython(nb::handle value, const Place& place);
Matrix matrixFromPython(nb::handle value, const Place& place);
std::size_t choiceFromPython(nb::handle value, std::span<const char* const> choices, const Place& place);

template <typename Whole>
Whole wholeFromPython(nb::handle value, const Place& place) {
  Whole whole{};
  const nb::object index = nb::steal(PyNumber_Index(value.ptr()));
  PyErr_Clear();
  if (!index.is_valid() || !nb::try_cast(index, whole)) {
    place.refuse(value, "a whole number from " + std::to_string(std::numeric_limits<Whole>::min()) + " to " +
                            std::to_string(std::numeric_limits<Whole>::max()));
  }
  return whole;
}

template <typename Type>
void fromPython(nb::handle value, const Place& place, Type& result);

template <typename Vector>
void listFromPython(nb::handle value, const Place& place, Vector& result) {
  if constexpr (std::is_arithmetic_v<typename Vector::value_type>) {
    result = arrayFromPython<typename Vector::value_type>(value, place);
  } else {
    result.clear();
    for (const nb::handle item : itemsOf(value, place, "a list")) {
      const Place inner{nullptr, &place, result.size()};
      fromPython(item, inner, result.emplace_back());
    }
  }
}

template <Tuple Type>
void tupleFromPython(nb::handle value, const Place& place, Type& result) {
  constexpr std::size_t count = std::tuple_size_v<decltype(partsOf(result))>;
  static const std::string expected = std::to_string(count) + " values";
  const nb::list items = itemsOf(value, place, expected);
  if (items.size() != count) place.refuse(value, expected);
  std::size_t next = 0;
  const auto read = [&](auto& part) {
    fromPython(items[next], {nullptr, &place, next}, part);
    ++next;
  };
  std::apply([&](auto&... parts) { (read(parts), ...); }, partsOf(result));
}

template <typename Type>
void assetFromPython(nb::handle value, const Place& place, Type& result) {
  if constexpr (std::is_same_v<Type, std::optional<Mesh>>) {
    result = value.is_none() ? std::nullopt : Type(handleOf<Mesh>(value, place).template as<Mesh>());
  } else if constexpr (std::is_same_v<Type, std::shared_ptr<const void>>) {
    const Handle* handle = nullptr;
    if (!nb::try_cast(nb::getattr(value, "_native", nb::none()), handle) || handle == nullptr)
      place.refuse(value, "an asset");
    result = handle->object;
  } else if constexpr (isA<Type, std::shared_ptr>) {
    using Asset = std::remove_const_t<typename Type::element_type>;
    result = value.is_none() ? nullptr : std::static_pointer_cast<const Asset>(handleOf<Asset>(value, place).object);
  } else {
    if (value.is_none()) place.refuse(value, "given");
    fromPython(value, place, result.asset);
  }
}

template <typename Type>
void mapFromPython(nb::handle value, const Place& place, Type& result) {
  if (!nb::isinstance<nb::dict>(value)) place.refuse(value, "a dict");
  for (const nb::handle key : nb::list(value)) {
    const std::string name = textFromPython(key, place);
    fromPython(value[key], {name.c_str(), &place}, result[name]);
  }
}

template <typename Type>
void effectFromPython(nb::handle value, const Place& place, Type& result) {
  const auto tryKind = [&]<typename Kind>(Kind kind) {
    if (!nb::isinstance(value, classOf<Kind>())) return false;
    fromPython(value, place, result.template emplace<Kind>(std::move(kind)));
    return true;
  };
  if (!tryKind(Fog()) && !tryKind(ParticleEmitter()) && !tryKind(Decal()) && !tryKind(Wetness()))
    place.refuse(value, "a Fog, a ParticleEmitter, a Decal or a Wetness");
}

template <typename Type>
void recordFromPython(nb::handle value, const Place& place, Type& result) {
  const nb::object record = coerced(classOf<Type>(), value, place);
  Record<Type>::forEachMember(
      result, [&](const char* name, auto& member) { fromPython(nb::getattr(record, name), {name, &place}, member); });
  if constexpr (std::is_same_v<Type, RendererOptions>) result.onBakeProgress = [](double) { checkSignals(); };
}

template <typename Type>
void fromPython(nb::handle value, const Place& place, Type& result) {
  if constexpr (std::is_same_v<Type, bool>) {
    if (!nb::try_cast(value, result)) result = numberFromPython(value, place) != 0;
  } else if constexpr (std::is_floating_point_v<Type>) {
    result = static_cast<Type>(numberFromPython(value, place));
  } else if constexpr (std::is_integral_v<Type>) {
    result = wholeFromPython<Type>(value, place);
  } else if constexpr (Id<Type>) {
    result = value.is_none() ? Type::None : static_cast<Type>(wholeFromPython<std::uint64_t>(value, place));
  } else if constexpr (std::is_enum_v<Type>) {
    result = static_cast<Type>(choiceFromPython(value, choicesOf<Type>, place));
  } else if constexpr (std::is_same_v<Type, std::string>) {
    result = textFromPython(value, place);
  } else if constexpr (std::is_same_v<Type, std::filesystem::path>) {
    result = pathFromPython(value, place);
  } else if constexpr (std::is_same_v<Type, Matrix>) {
    result = matrixFromPython(value, place);
  } else if constexpr (std::is_same_v<Type, Picture>) {
    result = pictureFromPython(value, place);
  } else if constexpr (std::is_same_v<Type, Progress>) {
    if (!value.is_none() && PyCallable_Check(value.ptr()) == 0) place.refuse(value, "a function");
    result = {value};
  } else if constexpr (std::is_same_v<Type, std::optional<Mesh>> || isA<Type, std::shared_ptr> || isA<Type, Required>) {
    assetFromPython(value, place, result);
  } else if constexpr (isA<Type, std::optional>) {
    result.reset();
    if (!value.is_none()) fromPython(value, place, result.emplace(typename Type::value_type{}));
  } else if constexpr (isA<Type, std::vector>) {
    listFromPython(value, place, result);
  } else if constexpr (isA<Type, std::map>) {
    mapFromPython(value, place, result);
  } else if constexpr (std::is_same_v<Type, Effect>) {
    effectFromPython(value, place, result);
  } else if constexpr (Tuple<Type>) {
    tupleFromPython(value, place, result);
  } else if constexpr (Held<Type>) {
    result = handleOf<Type>(value, place).template as<Type>();
  } else {
    recordFromPython(value, place, result);
  }
}

nb::object wrapped(nb::handle type, Handle&& handle);

/// The value is moved from.
template <typename Type>
nb::object toPython(Type& value);

template <typename Type>
nb::object recordToPython(Type& value) {
  nb::list members;
  Record<Type>::forEachMember(value, [&]<typename Member>(const char* /*name*/, Member& member) {
    if constexpr (Record<Type>::holdsArrays && isA<Member, std::vector> && requires { member[0] * 2; }) {
      members.append(member.empty() ? nb::none() : arrayToPython(std::move(member)));
    } else {
      members.append(toPython(member));
    }
  });
  return classOf<Type>()(*members);
}

template <typename Type>
nb::object toPython(Type& value) {
  if constexpr (std::is_arithmetic_v<Type> || std::is_same_v<Type, const char*>) {
    return nb::cast(value);
  } else if constexpr (Id<Type>) {
    return value == Type::None ? nb::none() : nb::cast(static_cast<std::uint64_t>(value));
  } else if constexpr (std::is_enum_v<Type>) {
    return nb::str(choicesOf<Type>.at(static_cast<std::size_t>(value)));
  } else if constexpr (std::is_same_v<Type, std::string>) {
    return textToPython(value);
  } else if constexpr (std::is_same_v<Type, std::filesystem::path>) {
    const std::u8string text = value.u8string();
    return nb::module_::import_("pathlib").attr("Path")(textToPython(std::string(text.begin(), text.end())));
  } else if constexpr (std::is_same_v<Type, Matrix>) {
    return arrayToPython(std::vector(value.begin(), value.end()), {4, 4});
  } else if constexpr (std::is_same_v<Type, Picture>) {
    return pictureToPython(std::move(value));
  } else if constexpr (std::is_same_v<Type, Handle>) {
    return nb::cast(std::move(value));
  } else if constexpr (isA<Type, std::shared_ptr>) {
    using Asset = std::remove_const_t<typename Type::element_type>;
    return value ? wrapped(classOf<Asset>(), {value, handleName<Asset>}) : nb::none();
  } else if constexpr (isA<Type, std::optional>) {
    return value ? toPython(*value) : nb::none();
  } else if constexpr (isA<Type, std::vector>) {
    nb::list items;
    for (auto& item : value) items.append(toPython(item));
    return items;
  } else if constexpr (isA<Type, std::map>) {
    nb::dict items;
    for (auto& [key, item] : value) items[textToPython(key)] = toPython(item);
    return items;
  } else if constexpr (isA<Type, std::variant>) {
    return std::visit([](auto& kind) { return toPython(kind); }, value);
  } else if constexpr (Tuple<Type>) {
    return std::apply([](auto&... parts) { return nb::make_tuple(toPython(parts)...); }, partsOf(value));
  } else if constexpr (Held<Type>) {
    return wrapped(classOf<Type>(), {std::make_shared<Type>(std::move(value)), handleName<Type>});
  } else {
    return recordToPython(value);
  }
}

}  // namespace kerare::python
