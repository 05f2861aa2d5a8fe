// The members of the first release's structs and enums, which programs may give by name or in order. Frozen: a later
// release may add at the end of each, and may not change this file.

#include <concepts>
#include <kerare/kerare.hpp>
#include <kerare/vulkan.hpp>
#include <typeinfo>

#include "program.hpp"

namespace kerare::first_release {
namespace {

/// Each member lies where the one before it ends, so nothing has come between.
template <typename Struct, typename... Members>
void beginsWith(Members Struct::*... members) {
  static_assert(requires(Members... values) { Struct{values...}; });
  const Struct any{};
  std::size_t end = 0;
  const auto follows = [&](const auto& member, std::size_t size, std::size_t alignment) {
    const std::size_t start = (end + alignment - 1) / alignment * alignment;
    end = start + size;
    return static_cast<const void*>(&member) == reinterpret_cast<const char*>(&any) + start;
  };
  // NOLINTNEXTLINE(bugprone-sizeof-expression): Vulkan's handles are pointers
  require((follows(any.*members, sizeof(Members), alignof(Members)) && ...), typeid(Struct).name());
}

template <typename... Enumerators>
constexpr bool countFromZero(Enumerators... enumerators) {
  int next = 0;
  return ((static_cast<int>(enumerators) == next++) && ...);
}

static_assert(countFromZero(Error::Kind::Input, Error::Kind::Usage, Error::Kind::Device, Error::Kind::Output));
static_assert(countFromZero(PixelFormat::Srgb8, PixelFormat::Linear, PixelFormat::Hdr10));
static_assert(countFromZero(Texture::Wrap::Repeat, Texture::Wrap::Mirror, Texture::Wrap::Clamp));
static_assert(countFromZero(Texture::Filter::Linear, Texture::Filter::Nearest));
static_assert(countFromZero(Texture::Mips::Linear, Texture::Mips::Nearest, Texture::Mips::None));
static_assert(countFromZero(Material::AlphaMode::Opaque, Material::AlphaMode::Mask, Material::AlphaMode::Blend,
                            Material::AlphaMode::Dither));
static_assert(countFromZero(Fog::Shape::Everywhere, Fog::Shape::Box, Fog::Shape::Ellipsoid));
static_assert(countFromZero(ParticleEmitter::Shape::Box, ParticleEmitter::Shape::Ellipsoid,
                            ParticleEmitter::Shape::Disc, ParticleEmitter::Shape::Ring));
static_assert(countFromZero(ParticleEmitter::Collision::None, ParticleEmitter::Collision::Depth,
                            ParticleEmitter::Collision::Field));
static_assert(countFromZero(ParticleEmitter::Form::Billboard, ParticleEmitter::Form::Stretched,
                            ParticleEmitter::Form::Ribbon, ParticleEmitter::Form::Mesh));
static_assert(countFromZero(ParticleEmitter::Blend::Alpha, ParticleEmitter::Blend::Additive,
                            ParticleEmitter::Blend::Haze));
static_assert(countFromZero(Light::Type::Point, Light::Type::Spot, Light::Type::Sun, Light::Type::Rectangle,
                            Light::Type::Capsule));
static_assert(countFromZero(Widget::Anchor::TopLeft, Widget::Anchor::Top, Widget::Anchor::TopRight,
                            Widget::Anchor::Left, Widget::Anchor::Center, Widget::Anchor::Right,
                            Widget::Anchor::BottomLeft, Widget::Anchor::Bottom, Widget::Anchor::BottomRight));
static_assert(countFromZero(Widget::Text::Align::Left, Widget::Text::Align::Center, Widget::Text::Align::Right));
static_assert(countFromZero(NodeId::None));
static_assert(countFromZero(MaterialId::None));
static_assert(countFromZero(SettingInfo::Type::Flag, SettingInfo::Type::Integer, SettingInfo::Type::Number,
                            SettingInfo::Type::Choice, SettingInfo::Type::Color, SettingInfo::Type::Path));
static_assert(countFromZero(CameraPath::Interpolation::Smooth, CameraPath::Interpolation::Linear));

template <typename... Structs>
constexpr bool compare = (std::equality_comparable<Structs> && ...);
static_assert(compare<Vec3, Quat, Transform, Color, Camera, Air, Hair, Texture, Layer, Material, Light::Shaft, Light,
                      Sky, Environment, Terrain, Vegetation, Water, Outdoors, Contents::Range, Contents::Look>);

}  // namespace

void checkMembers() {
  beginsWith(&Vec3::x, &Vec3::y, &Vec3::z);
  beginsWith(&Quat::x, &Quat::y, &Quat::z, &Quat::w);
  beginsWith(&Transform::translation, &Transform::rotation, &Transform::scale);
  beginsWith(&Color::r, &Color::g, &Color::b);
  beginsWith(&Bounds::low, &Bounds::high);
  beginsWith(&Camera::eye, &Camera::target, &Camera::up, &Camera::fov, &Camera::height, &Camera::near, &Camera::far,
             &Camera::name);
  beginsWith(&Picture::width, &Picture::height, &Picture::format, &Picture::srgb8, &Picture::linear, &Picture::hdr10);
  beginsWith(&Strands::points, &Strands::counts);
  beginsWith(&Growth::count, &Growth::length, &Growth::unevenness, &Growth::comb, &Growth::frizz, &Growth::regions);
  beginsWith(&Air::gravity, &Air::wind, &Air::gusts);
  beginsWith(&Hair::strands, &Hair::width, &Hair::tipWidth, &Hair::melanin, &Hair::redness, &Hair::color,
             &Hair::tipColor, &Hair::variation, &Hair::roughness, &Hair::guides, &Hair::stiffness, &Hair::hold,
             &Hair::air);
  beginsWith(&Cloth::pins, &Cloth::stretch, &Cloth::stiffness, &Cloth::bendLimit, &Cloth::weight, &Cloth::thickness,
             &Cloth::friction, &Cloth::collidesWithScene, &Cloth::air);
  beginsWith(&Collider::radius, &Collider::length);
  beginsWith(&Bitmap::width, &Bitmap::height, &Bitmap::rgba);
  beginsWith(&Texture::bitmap, &Texture::wrapU, &Texture::wrapV, &Texture::magnify, &Texture::minify, &Texture::mips,
             &Texture::uvSet, &Texture::offset, &Texture::rotation, &Texture::scale);
  beginsWith(&Layer::baseColor, &Layer::metallic, &Layer::roughness, &Layer::normalScale, &Layer::baseColorTexture,
             &Layer::normalTexture, &Layer::size, &Layer::amount, &Layer::maskTexture, &Layer::heights, &Layer::slopes,
             &Layer::heightBlend, &Layer::slopeBlend);
  beginsWith(
      &Material::name, &Material::baseColor, &Material::alpha, &Material::metallic, &Material::roughness,
      &Material::emissive, &Material::emissiveStrength, &Material::normalScale, &Material::occlusionStrength,
      &Material::alphaMode, &Material::alphaCutoff, &Material::doubleSided, &Material::baseColorTexture,
      &Material::metallicRoughnessTexture, &Material::normalTexture, &Material::occlusionTexture,
      &Material::emissiveTexture, &Material::unlit, &Material::ior, &Material::specular, &Material::specularColor,
      &Material::specularTexture, &Material::specularColorTexture, &Material::clearcoat, &Material::clearcoatRoughness,
      &Material::clearcoatNormalScale, &Material::clearcoatTexture, &Material::clearcoatRoughnessTexture,
      &Material::clearcoatNormalTexture, &Material::sheenColor, &Material::sheenRoughness, &Material::sheenColorTexture,
      &Material::sheenRoughnessTexture, &Material::transmission, &Material::thickness, &Material::attenuationDistance,
      &Material::attenuationColor, &Material::dispersion, &Material::transmissionTexture, &Material::thicknessTexture,
      &Material::diffuseTransmission, &Material::diffuseTransmissionColor, &Material::diffuseTransmissionTexture,
      &Material::diffuseTransmissionColorTexture, &Material::iridescence, &Material::iridescenceIor,
      &Material::iridescenceThicknessMinimum, &Material::iridescenceThicknessMaximum, &Material::iridescenceTexture,
      &Material::iridescenceThicknessTexture, &Material::anisotropyStrength, &Material::anisotropyRotation,
      &Material::anisotropyTexture, &Material::scattering, &Material::hair, &Material::translucency,
      &Material::heightTexture, &Material::heightDepth, &Material::detailColorTexture, &Material::detailNormalTexture,
      &Material::layers);
  beginsWith(&MeshData::positions, &MeshData::normals, &MeshData::tangents, &MeshData::uv0, &MeshData::uv1,
             &MeshData::colors, &MeshData::indices);
  beginsWith(&Fog::shape, &Fog::size, &Fog::edge, &Fog::density, &Fog::height, &Fog::color, &Fog::anisotropy,
             &Fog::noise, &Fog::noiseSize, &Fog::wind);
  beginsWith(&VectorField::width, &VectorField::height, &VectorField::depth, &VectorField::bounds, &VectorField::xyz);
  beginsWith(&ParticleEmitter::Span::low, &ParticleEmitter::Span::high);
  beginsWith(&ParticleEmitter::Burst::time, &ParticleEmitter::Burst::count, &ParticleEmitter::Burst::interval);
  beginsWith(
      &ParticleEmitter::shape, &ParticleEmitter::size, &ParticleEmitter::rate, &ParticleEmitter::start,
      &ParticleEmitter::stop, &ParticleEmitter::bursts, &ParticleEmitter::life, &ParticleEmitter::direction,
      &ParticleEmitter::spread, &ParticleEmitter::speed, &ParticleEmitter::seed, &ParticleEmitter::gravity,
      &ParticleEmitter::drag, &ParticleEmitter::wind, &ParticleEmitter::turbulence, &ParticleEmitter::turbulenceSize,
      &ParticleEmitter::field, &ParticleEmitter::fieldStrength, &ParticleEmitter::collision, &ParticleEmitter::bounce,
      &ParticleEmitter::friction, &ParticleEmitter::lifeAfterContact, &ParticleEmitter::diameter,
      &ParticleEmitter::opacity, &ParticleEmitter::color, &ParticleEmitter::emission,
      &ParticleEmitter::emissionStrength, &ParticleEmitter::form, &ParticleEmitter::mesh, &ParticleEmitter::blend,
      &ParticleEmitter::late, &ParticleEmitter::variation, &ParticleEmitter::spin, &ParticleEmitter::stretch,
      &ParticleEmitter::anisotropy, &ParticleEmitter::softness, &ParticleEmitter::cutoff, &ParticleEmitter::fogDensity,
      &ParticleEmitter::texture, &ParticleEmitter::columns, &ParticleEmitter::rows, &ParticleEmitter::frameRate);
  beginsWith(&Decal::size, &Decal::mesh, &Decal::texture, &Decal::normalTexture, &Decal::color, &Decal::opacity,
             &Decal::roughness, &Decal::normalScale, &Decal::colorShare, &Decal::roughnessShare, &Decal::fadeStart,
             &Decal::fadeEnd, &Decal::order, &Decal::layers);
  beginsWith(&Wetness::amount, &Wetness::puddles, &Wetness::puddleSize, &Wetness::streaks, &Wetness::ripples,
             &Wetness::direction);
  beginsWith(&LightProfile::width, &LightProfile::height, &LightProfile::candela);
  beginsWith(&Light::Shaft::mie, &Light::Shaft::rayleigh, &Light::Shaft::anisotropy);
  beginsWith(&Light::type, &Light::color, &Light::intensity, &Light::range, &Light::innerAngle, &Light::outerAngle,
             &Light::width, &Light::height, &Light::radius, &Light::angularSize, &Light::castsShadows, &Light::profile,
             &Light::projection, &Light::flare, &Light::shaft);
  beginsWith(&Panorama::width, &Panorama::height, &Panorama::rgb);
  beginsWith(&Sky::hour, &Sky::speed, &Sky::latitude, &Sky::day, &Sky::haze, &Sky::clouds);
  beginsWith(&Environment::panorama, &Environment::color, &Environment::rotation, &Environment::sky);
  beginsWith(&HeightMap::width, &HeightMap::height, &HeightMap::values);
  beginsWith(&Terrain::heightMap, &Terrain::position, &Terrain::size, &Terrain::material);
  beginsWith(&Vegetation::plant, &Vegetation::density, &Vegetation::maskTexture, &Vegetation::heights,
             &Vegetation::slopes, &Vegetation::scales, &Vegetation::variation, &Vegetation::distance,
             &Vegetation::bending, &Vegetation::castsShadows);
  beginsWith(&Water::position, &Water::size, &Water::waveHeight, &Water::waveLength, &Water::choppiness, &Water::foam,
             &Water::absorption, &Water::color);
  beginsWith(&Outdoors::terrain, &Outdoors::vegetation, &Outdoors::waters, &Outdoors::wind);
  beginsWith(&ReflectionProbe::position, &ReflectionProbe::box);
  beginsWith(&ProbeLayout::light, &ProbeLayout::reflections);
  beginsWith(&Widget::Sprite::texture, &Widget::Sprite::color, &Widget::Sprite::alpha, &Widget::Sprite::border,
             &Widget::Sprite::density, &Widget::Sprite::radius, &Widget::Sprite::frosted);
  beginsWith(&Widget::Text::string, &Widget::Text::font, &Widget::Text::fontFile, &Widget::Text::size,
             &Widget::Text::color, &Widget::Text::align, &Widget::Text::spacing, &Widget::Text::lineHeight);
  beginsWith(&Widget::Mask::texture, &Widget::Mask::from, &Widget::Mask::to, &Widget::Mask::start,
             &Widget::Mask::duration, &Widget::Mask::loop, &Widget::Mask::softness);
  beginsWith(&Widget::Echo::count, &Widget::Echo::offset, &Widget::Echo::scale, &Widget::Echo::opacity);
  beginsWith(&Widget::anchor, &Widget::position, &Widget::size, &Widget::padding, &Widget::opacity, &Widget::start,
             &Widget::stop, &Widget::fade, &Widget::sprite, &Widget::text, &Widget::children, &Widget::cached,
             &Widget::mask, &Widget::echo);
  beginsWith(&UiLayer::widgets, &UiLayer::height, &UiLayer::worldSize, &UiLayer::order);
  beginsWith(&SceneStatistics::nodes, &SceneStatistics::instances, &SceneStatistics::meshes,
             &SceneStatistics::materials, &SceneStatistics::textures, &SceneStatistics::lights,
             &SceneStatistics::triangles, &SceneStatistics::uniqueTriangles);
  beginsWith(&NodeInfo::name, &NodeInfo::parent, &NodeInfo::children, &NodeInfo::triangles, &NodeInfo::hasLight);
  beginsWith(&LoadOptions::transform, &LoadOptions::scene, &LoadOptions::variant, &LoadOptions::confine);
  beginsWith(&Clip::name, &Clip::duration);
  beginsWith(&Playback::clip, &Playback::weight, &Playback::speed, &Playback::offset, &Playback::loop);
  beginsWith(&DataLayers::Instance::id, &DataLayers::Instance::name, &DataLayers::Instance::material,
             &DataLayers::Instance::node);
  beginsWith(&DataLayers::width, &DataLayers::height, &DataLayers::depth, &DataLayers::normal, &DataLayers::albedo,
             &DataLayers::velocity, &DataLayers::id, &DataLayers::instances, &DataLayers::viewFromWorld,
             &DataLayers::pixelFromView, &DataLayers::orthographic);
  beginsWith(&SettingInfo::key, &SettingInfo::type, &SettingInfo::low, &SettingInfo::high, &SettingInfo::choices,
             &SettingInfo::unit, &SettingInfo::help);
  beginsWith(&DeviceInfo::name, &DeviceInfo::isCpu, &DeviceInfo::isFallback, &DeviceInfo::missing);
  beginsWith(&RendererOptions::device, &RendererOptions::validate, &RendererOptions::portable,
             &RendererOptions::onBakeProgress);
  beginsWith(&Shot::camera, &Shot::width, &Shot::height, &Shot::format, &Shot::timeStep, &Shot::cut, &Shot::view,
             &Shot::frameNumber, &Shot::timings, &Shot::waitsForData);
  beginsWith(&PassInfo::name, &PassInfo::milliseconds);
  beginsWith(&FrameReport::passes, &FrameReport::uploadedBytes, &FrameReport::deviceBytes, &FrameReport::exposure,
             &FrameReport::hostSteps, &FrameReport::compiledPipelines, &FrameReport::streamedBytes,
             &FrameReport::streaming);
  beginsWith(&Contents::Range::low, &Contents::Range::high);
  beginsWith(&Contents::View::name, &Contents::View::legend, &Contents::View::isChannel);
  beginsWith(&Contents::Look::view, &Contents::Look::level, &Contents::Look::range, &Contents::Look::largestSide);
  beginsWith(&Contents::Shown::picture, &Contents::Shown::range);
  beginsWith(&Breakdown::Stage::name, &Breakdown::Stage::title, &Breakdown::Stage::description,
             &Breakdown::Stage::skipped);
  beginsWith(&Breakdown::Resource::name, &Breakdown::Resource::description, &Breakdown::Resource::format,
             &Breakdown::Resource::width, &Breakdown::Resource::height, &Breakdown::Resource::slices,
             &Breakdown::Resource::count, &Breakdown::Resource::bytes, &Breakdown::Resource::isImage,
             &Breakdown::Resource::lasting);
  beginsWith(&Breakdown::Use::resource, &Breakdown::Use::contents, &Breakdown::Use::before);
  beginsWith(&Breakdown::Parameter::name, &Breakdown::Parameter::value, &Breakdown::Parameter::isConstant);
  beginsWith(&Breakdown::Pass::name, &Breakdown::Pass::description, &Breakdown::Pass::stage,
             &Breakdown::Pass::milliseconds, &Breakdown::Pass::commands, &Breakdown::Pass::shaders,
             &Breakdown::Pass::parameters, &Breakdown::Pass::inputs, &Breakdown::Pass::outputs);
  beginsWith(&Breakdown::Count::unit, &Breakdown::Count::step, &Breakdown::Count::count);
  beginsWith(&Breakdown::picture, &Breakdown::stages, &Breakdown::passes, &Breakdown::resources, &Breakdown::funnel);
  beginsWith(&InspectOptions::only, &InspectOptions::redrawShadows);
  beginsWith(&Rendered::picture, &Rendered::report);
  beginsWith(&CameraPath::Key::time, &CameraPath::Key::camera);
  beginsWith(&CameraPath::keys, &CameraPath::interpolation);
  beginsWith(&SceneFile::Cut::time, &SceneFile::Cut::camera);
  beginsWith(&SceneFile::Keyframe::time, &SceneFile::Keyframe::key, &SceneFile::Keyframe::value,
             &SceneFile::Keyframe::interpolation);
  beginsWith(&SceneFile::models, &SceneFile::cameras, &SceneFile::cuts, &SceneFile::preset, &SceneFile::changes,
             &SceneFile::look, &SceneFile::keyframes);
  beginsWith(&VideoOptions::width, &VideoOptions::height, &VideoOptions::fps, &VideoOptions::transparent,
             &VideoOptions::format);
  beginsWith(&Overlay::Vertex::x, &Overlay::Vertex::y, &Overlay::Vertex::u, &Overlay::Vertex::v,
             &Overlay::Vertex::color);
  beginsWith(&Overlay::Batch::firstIndex, &Overlay::Batch::indexCount, &Overlay::Batch::picture, &Overlay::Batch::left,
             &Overlay::Batch::top, &Overlay::Batch::right, &Overlay::Batch::bottom);
  beginsWith(&Overlay::width, &Overlay::height, &Overlay::vertices, &Overlay::indices, &Overlay::batches);
  beginsWith(&VulkanDevice::instance, &VulkanDevice::physicalDevice, &VulkanDevice::device, &VulkanDevice::queue,
             &VulkanDevice::queueFamily);
  beginsWith(&VulkanImage::image, &VulkanImage::view, &VulkanImage::format, &VulkanImage::layout, &VulkanImage::extent);
}

}  // namespace kerare::first_release
