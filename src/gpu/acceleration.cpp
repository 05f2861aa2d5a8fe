#include "gpu/acceleration.hpp"

#include <vector>

#include "gpu/commands.hpp"
#include "gpu/context.hpp"

namespace kerare::gpu {
namespace {

// The most that the specification lets a device ask for.
constexpr std::size_t scratchAlignment = 256;

static_assert(sizeof(StructureInstance) == sizeof(VkAccelerationStructureInstanceKHR));

/// The loader exports no function of a device's extensions.
template <typename Function>
Function deviceFunction(const Context& context, const char* name) {
  return reinterpret_cast<Function>(vkGetDeviceProcAddr(context.device, name));
}

VkAccelerationStructureGeometryKHR geometryOf(const StructureInput& input) {
  auto geometry = make<VkAccelerationStructureGeometryKHR>(VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_KHR);
  if (input.vertices == 0) {
    geometry.geometryType = VK_GEOMETRY_TYPE_INSTANCES_KHR;
    geometry.geometry.instances = {
        VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_INSTANCES_DATA_KHR, nullptr, VK_FALSE, {input.items}};
  } else {
    geometry.geometry.triangles = {VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_TRIANGLES_DATA_KHR,
                                   nullptr,
                                   VK_FORMAT_R32G32B32_SFLOAT,
                                   {input.vertices},
                                   input.vertexStride,
                                   input.vertexCount - 1,
                                   VK_INDEX_TYPE_UINT32,
                                   {input.items},
                                   {}};
  }
  return geometry;
}

/// Builds read what any earlier command wrote, and any later one may read them.
void waitForAll(VkCommandBuffer commands) {
  auto all = make<VkMemoryBarrier2>(VK_STRUCTURE_TYPE_MEMORY_BARRIER_2);
  all.srcStageMask = all.dstStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
  all.srcAccessMask = VK_ACCESS_2_MEMORY_WRITE_BIT;
  all.dstAccessMask = VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT;
  recordBarriers(commands, {&all, 1});
}

}  // namespace

StructureInstance::StructureInstance(const dmat4& transform, uint index, bool opaque, Address structure)
    : rows{glm::transpose(transform)[0], glm::transpose(transform)[1], glm::transpose(transform)[2]},
      indexAndMask(index | 0xffU << 24U),
      flags(uint{opaque ? VK_GEOMETRY_INSTANCE_FORCE_OPAQUE_BIT_KHR : VK_GEOMETRY_INSTANCE_FORCE_NO_OPAQUE_BIT_KHR}
            << 24U),
      address(structure) {}

struct Structure::Data {
  Device device;
  BufferRef storage;
  VkAccelerationStructureBuildGeometryInfoKHR build{};
  VkAccelerationStructureBuildSizesInfoKHR sizes{};
  Address address = 0;
};

Structure::Structure(const Device& device, const StructureInput& input, bool refits) : data_(new Data{device}) {
  const Context& context = *device.context();
  const VkAccelerationStructureGeometryKHR geometry = geometryOf(input);
  auto& build = data_->build;
  build.sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_GEOMETRY_INFO_KHR;
  build.type = input.vertices == 0 ? VK_ACCELERATION_STRUCTURE_TYPE_TOP_LEVEL_KHR
                                   : VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR;
  build.flags = VK_BUILD_ACCELERATION_STRUCTURE_PREFER_FAST_TRACE_BIT_KHR;
  if (refits) build.flags |= VK_BUILD_ACCELERATION_STRUCTURE_ALLOW_UPDATE_BIT_KHR;
  build.geometryCount = 1;
  build.pGeometries = &geometry;
  data_->sizes.sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_SIZES_INFO_KHR;
  deviceFunction<PFN_vkGetAccelerationStructureBuildSizesKHR>(context, "vkGetAccelerationStructureBuildSizesKHR")(
      context.device, VK_ACCELERATION_STRUCTURE_BUILD_TYPE_DEVICE_KHR, &build, &input.count, &data_->sizes);
  build.pGeometries = nullptr;

  data_->storage = device.createBuffer(data_->sizes.accelerationStructureSize);
  auto info = make<VkAccelerationStructureCreateInfoKHR>(VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_CREATE_INFO_KHR);
  info.buffer = data_->storage->data().handle;
  info.size = data_->sizes.accelerationStructureSize;
  info.type = build.type;
  build.dstAccelerationStructure = data_->storage->data().cleanup->create(
      context.device, deviceFunction<PFN_vkCreateAccelerationStructureKHR>(context, "vkCreateAccelerationStructureKHR"),
      deviceFunction<PFN_vkDestroyAccelerationStructureKHR>(context, "vkDestroyAccelerationStructureKHR"), info,
      "make an acceleration structure");
  const VkAccelerationStructureDeviceAddressInfoKHR which{
      VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_DEVICE_ADDRESS_INFO_KHR, nullptr, build.dstAccelerationStructure};
  data_->address = deviceFunction<PFN_vkGetAccelerationStructureDeviceAddressKHR>(
      context, "vkGetAccelerationStructureDeviceAddressKHR")(context.device, &which);
}

Structure::~Structure() = default;

Address Structure::address() const { return data_->address; }

void Commands::build(std::span<const StructureBuild> builds) {
  if (builds.empty()) return;
  const Device& device = builds[0].structure->data_->device;
  const auto record =
      deviceFunction<PFN_vkCmdBuildAccelerationStructuresKHR>(*device.context(), "vkCmdBuildAccelerationStructuresKHR");
  // One call builds many at once, each with scratch memory of its own, which lives until its submission ends.
  constexpr std::size_t mostScratch = std::size_t{256} << 20U;
  while (!builds.empty()) {
    std::vector<VkAccelerationStructureBuildGeometryInfoKHR> infos;
    std::size_t scratchBytes = 0;
    for (const auto& [structure, input, refit] : builds) {
      const Structure::Data& data = *structure->data_;
      const std::size_t needed = refit ? data.sizes.updateScratchSize : data.sizes.buildScratchSize;
      if (!infos.empty() && scratchBytes + needed > mostScratch) break;
      auto& info = infos.emplace_back(data.build);
      info.scratchData.deviceAddress = scratchBytes;
      scratchBytes += roundUp(needed, scratchAlignment);
      if (!refit) continue;
      info.mode = VK_BUILD_ACCELERATION_STRUCTURE_MODE_UPDATE_KHR;
      info.srcAccelerationStructure = info.dstAccelerationStructure;
    }
    const BufferRef scratch = device.createBuffer(scratchBytes + scratchAlignment);
    std::vector<VkAccelerationStructureGeometryKHR> geometries(infos.size());
    std::vector<VkAccelerationStructureBuildRangeInfoKHR> ranges(infos.size());
    std::vector<const VkAccelerationStructureBuildRangeInfoKHR*> rangeLists(infos.size());
    auto* commands = static_cast<VkCommandBuffer>(handle());
    for (std::size_t i = 0; i < infos.size(); ++i) {
      geometries[i] = geometryOf(builds[i].input);
      ranges[i].primitiveCount = builds[i].input.count;
      rangeLists[i] = &ranges[i];
      infos[i].pGeometries = &geometries[i];
      infos[i].scratchData.deviceAddress += roundUp<Address>(scratch->address(), scratchAlignment);
      retain(builds[i].structure);
    }
    retain(scratch);
    waitForAll(commands);
    record(commands, static_cast<uint>(infos.size()), infos.data(), rangeLists.data());
    waitForAll(commands);
    builds = builds.subspan(infos.size());
    if (!builds.empty()) finish();
  }
}

}  // namespace kerare::gpu
