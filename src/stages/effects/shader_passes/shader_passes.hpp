// The application's own full-screen and compute passes, as passes of the graph.
// Reads: the scene's passes; the picture, the G-buffer, the visibility buffer and the velocity, if a pass names them.
// Writes: a changed picture or G-buffer; what each keeps for the next frame; the words of compute passes.

#pragma once

#include <functional>

#include "frame/frame.hpp"
#include "frame/surfaces/gbuffer.hpp"
#include "gpu/glsl_compiler.hpp"

namespace kerare {

struct ShaderPassParams;

struct PassInputs {
  GBuffer gbuffer;
  std::function<Image()> motion;  ///< called only if a pass asks; it gives nothing if only the camera has moved
};

/// The renderer's shader that calls such a shader's function.
const gpu::Shader& modelOfPass(const Shader& shader);

const gpu::Variant& variantOf(const ShaderPass& pass, bool int64);

bool hasPassAt(const Frame& frame, ShaderPass::Place place);

/// Those of one frame, which hand the words of compute passes on from place to place.
class ShaderPasses {
 public:
  ShaderPasses(const Frame& frame, const Visibility& visibility);

  GBuffer addAfterGBuffer(PassInputs inputs);
  Image add(ShaderPass::Place place, const PassInputs& inputs, Image color);

 private:
  /// Returns what it has made of the picture, or after the G-buffer of that.
  Image addPass(const ShaderPass& wanted, const PassInputs& inputs, Image color);
  ShaderPassParams read(Pass& pass, const ShaderUse& shader, const GBuffer& gbuffer) const;

  Frame frame_;
  Visibility visibility_;
  History<Buffer> words_;
  std::vector<TextureStore::Ref> lastTextures_;  // so that those which are still wanted stay on the device
};

}  // namespace kerare
