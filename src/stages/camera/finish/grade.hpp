#pragma once

#include <array>
#include <memory>

#include "core/fields.hpp"
#include "graph/graph.hpp"
#include "io/cube_reader.hpp"
#include "stages/camera/finish/params.h"
#include "world/uploader.hpp"

namespace kerare {

/// A setting that names a .cube file, which is read when it is set.
struct LutSetting {
  std::string path;
  std::shared_ptr<const CubeLut> lut;

  void declare(Fields& fields, const char* key, const char* help);
};

struct GradeSettings {
  LutSetting lut, nextLut;
  float blend = 0;
  float amount = 1;

  void declare(Fields& fields) {
    lut.declare(fields, "grade.lut", "A .cube file, from sRGB to sRGB.");
    nextLut.declare(fields, "grade.next_lut", "Another, to fade to.");
    fields.number("grade.blend", blend, {0, 1}, "How far that fade has come. Either file may be left out.");
    fields.number("grade.amount", amount, {0, 1}, "How much of the grade is applied.");
  }
};

/// A look-up table on the GPU. Empty if it has no fraction in the picture.
struct Lut {
  Image entries;
  GpuLut constants{};

  /// A sum of the LUT_ flags.
  [[nodiscard]] uint parts() const;
  GpuLut read(Pass& pass) const;
};

gpu::ImageRef uploadLut(Uploader& uploader, const CubeLut& lut);

/// Keeps the two tables on the GPU for as long as they are used.
class HeldLuts {
 public:
  std::array<Lut, 2> add(Graph& graph, Uploader& uploader, const GradeSettings& settings);

 private:
  struct Held {
    std::shared_ptr<const CubeLut> lut;
    gpu::ImageRef image;
  };
  std::array<Held, 2> held_;
};

}  // namespace kerare
