// The order of a cooked file's directory, for writing and reading alike. Any change to it needs a new version.

#include "io/cooked/checks.hpp"
#include "io/cooked/cooked_file.hpp"
#include "io/cooked/mesh_pages.hpp"
#include "io/cooked/texture_pages.hpp"
#include "io/fbx/attachments.hpp"
#include "io/gltf/pointers.hpp"
#include "scene/fields.hpp"
#include "scene/material.hpp"

namespace kerare::cooked {
namespace {

static_assert(sizeof(Transform) == 80 && sizeof(Vec3) == 24 && sizeof(Influences) == 24);

enum class PropertyKind { Part, Weights, OfMaterial, OfLight, OfCamera };

/// A function cannot be stored, so it is found again by its name.
void restoreSetter(const Model& model, PropertyKind kind, Property& property) {
  const uint target = property.target;
  std::optional<Property> found;
  const auto ofFbx = [&](Property known, std::size_t width) {
    known.rest.resize(width);
    if (known.name == property.name) found = std::move(known);
  };
  if (kind == PropertyKind::OfMaterial && target < model.materials.size()) {
    found = gltf::findSetter(model.materials[target], property.name);
  } else if (kind == PropertyKind::OfLight && target < model.nodes.size() && model.nodes[target].light) {
    found = gltf::findSetter(*model.nodes[target].light, property.name);
    ofFbx(fbx::lightProperty(target), 4);
  } else if (kind == PropertyKind::OfCamera && target < model.nodes.size() && model.nodes[target].lens) {
    found = gltf::findSetter(*model.nodes[target].lens, property.name);
    ofFbx(fbx::lensProperty(target), 2);
  }
  if (!found || found->rest.size() != property.rest.size())
    failInput("'{}' cannot be animated", property.name.substr(0, 200));
  property.what = found->what;
}

/// By their keys, so that a field which is added later has its default in older files.
template <typename Owner>
void transferFields(Encoder& stream, const Owner& owner) {
  std::vector<const FieldRow<Owner>*> fields;
  for (const FieldRow<Owner>& field : fieldsOf<Owner>()) {
    if (!field.namesFile()) fields.push_back(&field);
  }
  stream.each(fields, [&](const FieldRow<Owner>* field) {
    stream.list(std::string(field->key));
    stream.list(field->get(owner).numbers);
  });
}

template <typename Owner>
void transferFields(Decoder& stream, Owner& owner) {
  std::vector<std::string> keys;
  stream.each(keys, [&](std::string& key) {
    FieldValue value;
    stream.list(key);
    stream.list(value.numbers);
    const auto field = std::ranges::find(fieldsOf<Owner>(), key, &FieldSpec::key);
    if (field == fieldsOf<Owner>().end() || field->namesFile())
      failInput("this Kerare has no field '{}'; cook it again", key.substr(0, 200));
    if (const std::string problem = field->problemWith(value); !problem.empty()) failInput("'{}' {}", key, problem);
    field->set(owner, value);
  });
}

template <typename Stream, typename File>
class Directory {
 public:
  Directory(Stream& stream, File& file) : stream_(stream), file_(file) {}

  /// What is written is constant.
  template <typename Value>
  using Of = std::conditional_t<Stream::reads, Value, const Value>&;

  void contents(Of<Contents> all) {
    stream_.each(all.sources, [&](Of<Source> source) {
      stream_.list(source.path);
      stream_.values(source.size, source.checksum, source.changedAt);
    });
    stream_.list(all.sceneText), stream_.list(all.sceneFolder);
    stream_.each(all.parts, [&](Of<Contents::Part> part) {
      stream_.list(part.name), stream_.list(part.scene), stream_.list(part.variant);
      stream_.shared(part.model, [&](Of<Model> own) { model(own); });
      if (!part.model) failInput("a model is missing");
    });
    if (all.sceneText.empty() && all.parts.size() != 1) failInput("there are {} models and no scene", all.parts.size());
  }

 private:
  void model(Of<Model> own) {
    stream_.list(own.name);
    stream_.each(own.materials, [&](Of<Material> one) { material(one); });
    stream_.each(own.meshes, [&](Of<std::vector<Primitive>> mesh) {
      stream_.each(mesh, [&](Of<Primitive> primitive) {
        stream_.values(primitive.material);
        stream_.shared(primitive.geometry, [&](Of<Geometry> one) { geometry(one); });
      });
    });
    stream_.each(own.nodes, [&](Of<Model::Node> one) { node(one); });
    stream_.each(own.skins, [&](Of<Model::Skin> skin) { stream_.list(skin.joints), stream_.list(skin.jointFromMesh); });
    stream_.each(own.animation.properties, [&](Of<Property> one) { property(own, one); });
    stream_.each(own.animation.clips, [&](Of<Animation::Clip> one) { clip(one); });
    if constexpr (Stream::reads) checkModel(own);
  }

  void material(Of<Material> own) {
    stream_.list(own.name);
    transferFields(stream_, own);
    std::vector<std::string> keys;
    for (const TextureRole& role : textureRoles) {
      if (!Stream::reads && (own.*role.member).bitmap) keys.emplace_back(role.key);
    }
    stream_.each(keys, [&](Of<std::string> key) {
      stream_.list(key);
      const auto role = std::ranges::find(textureRoles, key, &TextureRole::key);
      if (role == textureRoles.end()) failInput("this Kerare has no texture '{}'; cook it again", key.substr(0, 200));
      texture(own.*role->member);
    });
  }

  void texture(Of<Texture> own) {
    stream_.shared(own.bitmap, [&](Of<Bitmap> bitmap) { transferBitmap(stream_, file_, bitmap); });
    stream_.choice(own.wrapU, Texture::Wrap::Clamp), stream_.choice(own.wrapV, Texture::Wrap::Clamp);
    stream_.choice(own.magnify, Texture::Filter::Nearest), stream_.choice(own.minify, Texture::Filter::Nearest);
    stream_.choice(own.mips, Texture::Mips::None);
    stream_.values(own.uvSet, own.offset, own.rotation, own.scale);
  }

  void geometry(Of<Geometry> own) {
    stream_.choice(own.topology, Topology::Points);
    transferSurface(stream_, own);
    stream_.attribute(own.influences[0]), stream_.attribute(own.influences[1]);
    stream_.each(own.targets, [&](Of<MorphTarget> target) {
      stream_.attribute(target.positions), stream_.attribute(target.normals), stream_.attribute(target.tangents);
    });
    stream_.maybe(own.layerGap, [&](Of<float> gap) { stream_.values(gap); });
    if constexpr (Stream::reads) {
      checkGeometry(own);
      findBounds(own);
    }
    transferHierarchy(stream_, file_, own);
  }

  void node(Of<Model::Node> own) {
    stream_.list(own.name);
    stream_.values(own.parent, own.mesh, own.skin, own.local, own.parts);
    stream_.choice(own.visible, true);
    stream_.list(own.weights);
    stream_.shared(own.copies, [&](Of<std::vector<dmat4>> copies) { stream_.list(copies); });
    stream_.maybe(own.light, [&](Of<Light> light) { transferFields(stream_, light); });
    stream_.maybe(own.lens, [&](Of<Camera> lens) {
      stream_.list(lens.name);
      stream_.values(lens.eye, lens.target, lens.up, lens.fov, lens.height, lens.near, lens.far, lens.aspect);
    });
  }

  void property(const Model& owner, Of<Property> own) {
    auto kind = static_cast<PropertyKind>(own.what.index());
    auto part = kind == PropertyKind::Part ? std::get<Property::Part>(own.what) : Property::Part();
    auto first = static_cast<uint>(kind == PropertyKind::Weights ? std::get<Property::Weights>(own.what).first : 0);
    stream_.choice(kind, PropertyKind::OfCamera), stream_.choice(part, Property::Part::Visible);
    stream_.values(own.target, first);
    stream_.list(own.name), stream_.list(own.rest);
    if constexpr (Stream::reads) {
      if (kind == PropertyKind::Part) own.what = part;
      if (kind == PropertyKind::Weights) own.what = Property::Weights{first};
      if (kind > PropertyKind::Weights) restoreSetter(owner, kind, own);
    }
  }

  void clip(Of<Animation::Clip> own) {
    stream_.list(own.name);
    stream_.values(own.duration);
    stream_.each(own.channels, [&](Of<Animation::Channel> channel) {
      stream_.values(channel.property);
      stream_.shared(channel.curve, [&](Of<Curve> curve) {
        auto width = static_cast<uint>(curve.width);
        stream_.choice(curve.interpolation, Curve::Interpolation::Cubic);
        stream_.values(width);
        stream_.list(curve.times), stream_.list(curve.values);
        if constexpr (Stream::reads) curve.width = width;
      });
    });
  }

  Stream& stream_;
  File& file_;
};

}  // namespace

Bytes encodeContents(const Contents& contents, PageWriter& file) {
  Encoder stream;
  Directory(stream, file).contents(contents);
  return std::move(stream.bytes);
}

Contents decodeContents(ByteSpan directory, const std::shared_ptr<const PageFile>& file) {
  Decoder stream(directory);
  Contents contents;
  Directory(stream, file).contents(contents);
  stream.expectEnd();
  return contents;
}

}  // namespace kerare::cooked
