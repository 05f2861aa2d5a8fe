#pragma once

#include "core/fields.hpp"

namespace kerare {

struct PipelineSettings {
  enum class Kind { Deferred, Forward };

  Kind kind = Kind::Deferred;
  bool msaa = true;

  [[nodiscard]] bool isForward() const { return kind == Kind::Forward; }
  [[nodiscard]] bool isMultisampled() const { return isForward() && msaa; }

  void declare(Fields& fields) {
    fields.choice(
        "pipeline.kind", kind, {"deferred", "forward"},
        "`forward` shades each pixel straight from its triangles, with no G-buffer unless an effect reads one.");
    fields.flag("pipeline.msaa", msaa, "In the forward pipeline, find edges from four samples in each pixel.");
  }
};

}  // namespace kerare
