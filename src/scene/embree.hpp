// Embree 3 and 4 behind one set of names.

#pragma once

#if KERARE_EMBREE_VERSION >= 4
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <span>

namespace kerare {

enum class EmbreeQuery { Nearest, Blocked };

#if RTC_VERSION_MAJOR >= 4

using EmbreeRayContext = RTCRayQueryContext;

/// Filters are handed `context`. Rays are `coherent` if they run side by side.
inline void castWithEmbree(RTCScene tree, std::span<RTCRayHit> rays, EmbreeQuery query, EmbreeRayContext& context,
                           bool coherent) {
  rtcInitRayQueryContext(&context);
  RTCIntersectArguments nearest;
  RTCOccludedArguments blocked;
  rtcInitIntersectArguments(&nearest);
  rtcInitOccludedArguments(&blocked);
  nearest.context = blocked.context = &context;
  if (coherent) nearest.flags = blocked.flags = RTC_RAY_QUERY_FLAG_COHERENT;
  for (RTCRayHit& one : rays)
    query == EmbreeQuery::Nearest ? rtcIntersect1(tree, &one, &nearest) : rtcOccluded1(tree, &one.ray, &blocked);
}

#else

using EmbreeRayContext = RTCIntersectContext;

inline void castWithEmbree(RTCScene tree, std::span<RTCRayHit> rays, EmbreeQuery query, EmbreeRayContext& context,
                           bool coherent) {
  rtcInitIntersectContext(&context);
  if (coherent) context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
  const auto count = static_cast<unsigned>(rays.size());
  query == EmbreeQuery::Nearest ? rtcIntersect1M(tree, &context, rays.data(), count, sizeof(RTCRayHit))
                                : rtcOccluded1M(tree, &context, &rays.data()->ray, count, sizeof(RTCRayHit));
}

#endif

}  // namespace kerare
