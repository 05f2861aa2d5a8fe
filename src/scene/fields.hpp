#pragma once

// The table of fields of each thing that a scene holds. They are in the *_fields.cpp beside this.

#include <stdexcept>

#include "core/field_table.hpp"
#include "kerare/characters.hpp"
#include "kerare/effects.hpp"
#include "kerare/light.hpp"
#include "kerare/live_bitmaps.hpp"
#include "kerare/outdoors.hpp"
#include "kerare/section.hpp"
#include "kerare/ui.hpp"
#include "kerare/views.hpp"

namespace kerare {

template <typename Owner>
const FieldTable<Owner>& fieldsOf();

// clang-format off
template <> const FieldTable<Light>& fieldsOf();
template <> const FieldTable<Light::Shaft>& fieldsOf();
template <> const FieldTable<FlareElement>& fieldsOf();
template <> const FieldTable<Environment>& fieldsOf();
template <> const FieldTable<Material>& fieldsOf();
template <> const FieldTable<Layer>& fieldsOf();
template <> const FieldTable<Fog>& fieldsOf();
template <> const FieldTable<ParticleEmitter>& fieldsOf();
template <> const FieldTable<ParticleEmitter::Burst>& fieldsOf();
template <> const FieldTable<Decal>& fieldsOf();
template <> const FieldTable<Wetness>& fieldsOf();
template <> const FieldTable<Sky>& fieldsOf();
template <> const FieldTable<Terrain>& fieldsOf();
template <> const FieldTable<Vegetation>& fieldsOf();
template <> const FieldTable<Water>& fieldsOf();
template <> const FieldTable<Outdoors>& fieldsOf();
template <> const FieldTable<WindField>& fieldsOf();
template <> const FieldTable<WindSource>& fieldsOf();
template <> const FieldTable<Growth>& fieldsOf();
template <> const FieldTable<Air>& fieldsOf();
template <> const FieldTable<Hair>& fieldsOf();
template <> const FieldTable<Cloth>& fieldsOf();
template <> const FieldTable<Collider>& fieldsOf();
template <> const FieldTable<UiLayer>& fieldsOf();
template <> const FieldTable<Widget>& fieldsOf();
template <> const FieldTable<Widget::Sprite>& fieldsOf();
template <> const FieldTable<Widget::Text>& fieldsOf();
template <> const FieldTable<Widget::Mask>& fieldsOf();
template <> const FieldTable<Widget::Echo>& fieldsOf();
template <> const FieldTable<TextureCamera>& fieldsOf();
template <> const FieldTable<Mirror>& fieldsOf();
template <> const FieldTable<VideoPlayback>& fieldsOf();
template <> const FieldTable<Section>& fieldsOf();
// clang-format on

/// Waves that are too steep would break. Empty if these are not.
std::string problemWithWaveHeight(const Water& water);

/// Calls `visit` with each of those tables.
template <typename Visit>
void forEachFieldTable(const Visit& visit) {
  const auto each = [&](const auto&... tables) { (visit(tables), ...); };
  each(fieldsOf<FlareElement>());
  each(fieldsOf<Light>(), fieldsOf<Light::Shaft>(), fieldsOf<Environment>(), fieldsOf<Material>(), fieldsOf<Layer>(),
       fieldsOf<Fog>(), fieldsOf<ParticleEmitter>(), fieldsOf<ParticleEmitter::Burst>(), fieldsOf<Decal>(),
       fieldsOf<Wetness>(), fieldsOf<Sky>(), fieldsOf<Terrain>(), fieldsOf<Vegetation>(), fieldsOf<Water>(),
       fieldsOf<Outdoors>(), fieldsOf<Growth>(), fieldsOf<Air>(), fieldsOf<Hair>(), fieldsOf<Cloth>(),
       fieldsOf<Collider>(), fieldsOf<UiLayer>(), fieldsOf<Widget>(), fieldsOf<Widget::Sprite>(),
       fieldsOf<Widget::Text>(), fieldsOf<Widget::Mask>(), fieldsOf<Widget::Echo>(), fieldsOf<TextureCamera>(),
       fieldsOf<Mirror>(), fieldsOf<VideoPlayback>(), fieldsOf<Section>(), fieldsOf<WindField>(),
       fieldsOf<WindSource>());
}

/// The row of a member that has one.
template <typename Owner, typename Member>
const FieldRow<Owner>& fieldOf(Member Owner::* member) {
  static const Owner any{};
  for (const FieldRow<Owner>& field : fieldsOf<Owner>()) {
    if (field.isAt(any, &(any.*member))) return field;
  }
  throw std::logic_error("a member has no row in its table of fields");
}

}  // namespace kerare
