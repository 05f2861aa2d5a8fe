#include "renderer/panoramas.hpp"

#include "core/convert.hpp"
#include "core/parallel.hpp"
#include "renderer/panorama_layout.hpp"
#include "renderer/picture_pixels.hpp"
#include "renderer/still_in_parts.hpp"
#include "renderer/views.hpp"
#include "stages.hpp"
#include "stages/camera/bloom/wide_glow.hpp"

namespace kerare {
namespace {

// How far past its edge a face is drawn, and how far it counts, as shares of half of its side.
constexpr double guardBand = 0.25, fadingBand = 0.15;

/// Leaves out what belongs to a flat picture, and so would differ from face to face.
void dropFlatEffects(Order& order) {
  FrameSettings& settings = order.settings;
  settings.of<FinishSettings>().lens = {};
  settings.of<LocalExposureSettings>() = {};
  settings.of<DefocusSettings>().enabled = false;
  settings.of<FlareSettings>().enabled = false;
  settings.of<StereoSettings>().separation = 0;
  settings.of<GroundSettings>().border = 0;
  settings.of<BloomSettings>().streaks = 0;
  settings.of<BloomSettings>().dirt = {};
  settings.of<ExposureSettings>().metering = ExposureSettings::Metering::Even;
  settings.of<ExposureSettings>().mask = {};
  const Table<PlacedUi> layers = order.content.ui;
  layers.forEach([&](uint row, const PlacedUi& placed) {
    if (!placed.isPanel()) order.content.ui.remove(row);
  });
}

/// `reach` is the tangent of half of its field of view.
Camera cameraOfFace(const Camera& camera, std::size_t face, double reach) {
  const dmat3 axes = panoramaAxesOf(camera) * cubeFaceAxes()[face];
  const dvec3 eye = toGlm(camera.eye);
  return {.eye = camera.eye,
          .target = toVec3(eye - axes[2] * glm::distance(eye, toGlm(camera.target))),
          .up = toVec3(axes[1]),
          .fov = glm::degrees(2 * std::atan(reach)),
          .near = camera.near,
          .far = camera.far};
}

Order orderOfFace(Order order, std::size_t face, uint side, double reach) {
  order.shot.width = order.shot.height = side;
  order.shot.camera = cameraOfFace(order.shot.camera, face, reach);
  if (order.earlier) order.earlier->camera = cameraOfFace(order.earlier->camera, face, reach);
  return order;
}

/// Finds what all faces must share from small pictures of them: the bright light that glows from one into another, and
/// the exposure for the mean of what their meters read. False if it is called off.
bool surveyAllRound(StillInParts& parts, Order& order, uint side) {
  Order plain = order;
  plain.shot.format = PixelFormat::Linear;
  plain.settings.samples = std::min(plain.settings.samples, 2U);
  plain.settings.makeRaw();
  plain.settings.of<ColorSpaceSettings>() = {};
  plain.settings.of<OutlineSettings>().enabled = false;
  auto& background = plain.settings.of<BackgroundSettings>();
  if (!background.showsSky()) background.mode = BackgroundSettings::Mode::Transparent;
  std::array<std::shared_ptr<Flight>, 6> faces;
  double light = 0;
  double weights = 0;
  for (std::size_t face = 0; face < 6; ++face) {
    faces[face] = parts.draw(orderOfFace(plain, face, side, 1));
    if (!faces[face]) return false;
    const double weight = faces[face]->latest->sawNothing ? 1e-9 : 1;
    light += weight / faces[face]->report.exposure;
    weights += weight;
  }
  auto& exposure = order.settings.of<ExposureSettings>();
  if (exposure.automatic) exposure = {.automatic = false, .scale = static_cast<float>(weights / light)};

  auto& bloom = order.settings.of<BloomSettings>();
  std::vector<GlowSource> sources;
  for (std::size_t face = 0; face < 6 && bloom.enabled; ++face) {
    addGlowSources(faces[face]->picture(), panoramaAxesOf(order.shot.camera) * cubeFaceAxes()[face],
                   exposure.scale / static_cast<float>(faces[face]->report.exposure), bloom.threshold, sources);
  }
  bloom.allRound = std::make_shared<const std::vector<GlowSource>>(std::move(sources));
  return true;
}

float catmullRomAt(float offset) {
  const float x = std::abs(offset);
  return x < 1 ? (1.5F * x - 2.5F) * x * x + 1 : (x < 2 ? ((2.5F - 0.5F * x) * x - 4) * x + 2 : 0);
}

/// A filter that is `width` pixels wide, held to what it reads so that a sun leaves no ring.
vec4 filteredAt(const Picture& picture, vec2 at, vec2 width) {
  const ivec2 low = glm::max(ivec2(glm::ceil(at - 0.5F - 2.0F * width)), 0);
  const ivec2 high = glm::min(ivec2(at - 0.5F + 2.0F * width), static_cast<int>(picture.width) - 1);
  vec4 sum(0), least(std::numeric_limits<float>::max()), most(0);
  float weights = 0;
  for (int y = low.y; y <= high.y; ++y) {
    const float row = catmullRomAt((static_cast<float>(y) + 0.5F - at.y) / width.y);
    for (int x = low.x; x <= high.x; ++x) {
      const float weight = row * catmullRomAt((static_cast<float>(x) + 0.5F - at.x) / width.x);
      if (std::abs(weight) < 1e-3F) continue;
      const vec4 color = loadPixel(picture, uvec2(x, y));
      sum += color * weight;
      weights += weight;
      least = glm::min(least, color);
      most = glm::max(most, color);
    }
  }
  return glm::clamp(sum / weights, least, most);
}

struct CubeFaces {
  std::array<Picture, 6> pictures;
  double pixelsPerUnit = 1;  ///< at a depth of 1

  /// `onSphere`: the picture that is being made has as many pixels to a degree as the middle of a face.
  [[nodiscard]] vec4 colorTowards(dvec3 direction, bool onSphere) const {
    vec4 sum(0);
    float weights = 0;
    for (std::size_t face = 0; face < 6; ++face) {
      const dvec3 local = direction * cubeFaceAxes()[face];
      if (local.z >= 0) continue;
      const dvec2 plane = dvec2(local.x, -local.y) / -local.z;
      const dvec2 inside = glm::smoothstep(-fadingBand, fadingBand, 1.0 - glm::abs(plane));
      const auto weight = static_cast<float>(inside.x * inside.y);
      if (weight <= 0) continue;
      const dvec2 width = onSphere ? glm::sqrt((1.0 + plane * plane) * (1 + glm::dot(plane, plane))) : dvec2(1);
      sum += weight * filteredAt(pictures[face], plane * pixelsPerUnit + pictures[face].width / 2.0, width);
      weights += weight;
    }
    return sum / weights;
  }
};

Picture stitch(const CubeFaces& faces, const Shot& shot) {
  const uvec2 size(shot.width, shot.height);
  Picture picture = blankLike(faces.pictures[0], size);
  picture.projection = shot.camera.projection;
  parallelFor(size.y, [&](std::size_t y) {
    for (uvec2 at(0, y); at.x < size.x; ++at.x) {
      const dvec3 direction = directionInPanorama(picture.projection, (dvec2(at) + 0.5) / dvec2(size));
      storePixel(picture, at, faces.colorTowards(direction, picture.projection == Projection::Equirectangular));
    }
  });
  return picture;
}

}  // namespace

std::shared_ptr<Flight> drawPanorama(Engine& engine, const Order& whole) {
  const Shot& shot = whole.shot;
  checkShot(shot, largestStillSide);
  Order order = whole;
  dropFlatEffects(order);
  const double inner =
      shot.camera.projection == Projection::CubeMap ? shot.width : std::ceil(shot.width / std::numbers::pi);
  const bool surveyed = order.settings.of<ExposureSettings>().automatic || order.settings.of<BloomSettings>().enabled;
  StillInParts parts(engine, whole, surveyed ? 12 : 6);
  // Bloom looks for bright light at half the size.
  if (surveyed && !surveyAllRound(parts, order, static_cast<uint>(std::clamp(inner / 2, 32.0, 384.0))))
    return parts.finish(std::nullopt);

  const double side = inner + 2 * std::ceil(guardBand * inner / 2);
  CubeFaces faces{.pixelsPerUnit = inner / 2};
  for (std::size_t face = 0; face < 6; ++face) {
    const std::shared_ptr<Flight> flight = parts.draw(orderOfFace(order, face, static_cast<uint>(side), side / inner));
    if (!flight) return parts.finish(std::nullopt);
    faces.pictures[face] = flight->picture();
  }
  return parts.finish(stitch(faces, shot));
}

}  // namespace kerare
