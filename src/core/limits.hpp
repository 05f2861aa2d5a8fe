#pragma once

#include <cstddef>

/// What Kerare refuses to go beyond, checked before anything is allocated. docs/gltf.md lists these for users.
namespace kerare::limits {

inline constexpr std::size_t fileBytes = std::size_t{4} << 30;
inline constexpr std::size_t decodedBytes = std::size_t{8} << 30;  ///< all that one file expands to
inline constexpr std::size_t pictureSide = 16384;
inline constexpr std::size_t accessorElements = std::size_t{1} << 28;
inline constexpr std::size_t jsonDepth = 128;
inline constexpr std::size_t nodeDepth = 4096;
inline constexpr std::size_t instances = std::size_t{1} << 22;
inline constexpr std::size_t lights = 65536;
inline constexpr std::size_t materials = 65536;      ///< of one OBJ or PLY
inline constexpr std::size_t concaveCorners = 8192;  ///< of one face
inline constexpr std::size_t materialLayers = 8;
inline constexpr std::size_t heightMapSide = 8193;
inline constexpr std::size_t vegetations = 32;
inline constexpr std::size_t plants = 2'000'000;  ///< of one vegetation, within its distance
inline constexpr std::size_t waters = 16;
inline constexpr std::size_t windSources = 16;
inline constexpr std::size_t lightProbes = 16000;
inline constexpr std::size_t reflectionProbes = 16;
inline constexpr std::size_t strands = 250000;  ///< of one hair
inline constexpr std::size_t guides = 16384;
inline constexpr std::size_t clothParticles = 163840;  ///< of one mesh
inline constexpr std::size_t tracedStrands = 65536;
inline constexpr std::size_t displacedTriangles = std::size_t{1} << 23;  ///< of one mesh
inline constexpr std::size_t decals = std::size_t{1} << 18;
inline constexpr std::size_t effectsOfAKind = 4096;    ///< of the other kinds
inline constexpr std::size_t effectTriangles = 65536;  ///< of a particle's or a decal's mesh
inline constexpr std::size_t curveValues = 16;
inline constexpr std::size_t bursts = 64;
inline constexpr std::size_t fieldPoints = std::size_t{1} << 24;
inline constexpr std::size_t jsonBytes = std::size_t{1} << 30;
inline constexpr std::size_t textureCameras = 64;
inline constexpr std::size_t debugLines = std::size_t{1} << 20;
inline constexpr std::size_t joints = 65536;       ///< of one skin
inline constexpr std::size_t morphTargets = 4096;  ///< of one mesh

}  // namespace kerare::limits
