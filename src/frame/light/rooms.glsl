// Keeps the light of a lamp that has no shadow map within its room.
#ifndef KERARE_FRAME_LIGHT_ROOMS_GLSL
#define KERARE_FRAME_LIGHT_ROOMS_GLSL

#include "frame/light/lights.h"
#include "shaderlib/math.glsl"

// Whether the way from the lamp to a point stays in the room, or leaves it by an open portal.
bool reachesFromRoom(GpuRoomData rooms, uint room, vec3 lamp, vec3 point) {
  mat3x4 rows = mat3x4(rooms.at[room], rooms.at[room + 1u], rooms.at[room + 2u]);
  vec3 to = vec4(point, 1.0) * rows;
  if (maxOf(abs(to)) <= 1.0) return true;
  vec3 from = vec4(lamp, 1.0) * rows;
  vec3 way = to - from;
  vec3 exit = from + way * minOf((1.0 - from * sign(way)) / (abs(way) + 1e-20));
  for (uint i = room + 3u; rooms.at[i].w != 0.0; i += 2u) {
    if (exit == clamp(exit, rooms.at[i].xyz, rooms.at[i + 1u].xyz)) return true;
  }
  return false;
}

#endif
