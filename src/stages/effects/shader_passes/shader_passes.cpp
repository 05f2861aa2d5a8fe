#include "stages/effects/shader_passes/shader_passes.hpp"

#include <algorithm>
#include <utility>

#include "shaders.hpp"
#include "stages/effects/shader_passes/params.h"
#include "world/shader_store.hpp"

namespace kerare {
namespace {

struct PassTextures {
  std::vector<TextureStore::Ref> held;
};

std::span<const ShaderPass> passesOf(const Frame& frame) {
  const auto& passes = frame.world.content().passes;
  return passes ? std::span(*passes) : std::span<const ShaderPass>();
}

bool keepsHistory(const ShaderUse& shader) {
  return mentions(shader, "keep") && !hasFunction(shader, ShaderFunction::Compute);
}

}  // namespace

const gpu::Shader& modelOfPass(const Shader& shader) {
  if (shader.has(ShaderFunction::Compute)) return shaders::passCompute;
  return shader.has(ShaderFunction::Repaint) ? shaders::passRepaint : shaders::passPixels;
}

const gpu::Variant& variantOf(const ShaderPass& pass, bool int64) {
  return linkShaders(modelOfPass(*pass.shader.code), {pass.shader.code}, int64,
                     keepsHistory(pass.shader) ? "KERARE_KEEPS" : "");
}

bool hasPassAt(const Frame& frame, ShaderPass::Place place) {
  return std::ranges::count(passesOf(frame), place, &ShaderPass::place) > 0;
}

ShaderPasses::ShaderPasses(const Frame& frame, const Visibility& visibility) : frame_(frame), visibility_(visibility) {
  if (passesOf(frame).empty()) {
    frame.graph.skip("shader_passes", "the scene has none");
    frame.viewStates.forget<PassTextures>();
  } else {
    lastTextures_ = std::exchange(frame.viewState<PassTextures>().held, {});
  }
}

ShaderPassParams ShaderPasses::read(Pass& pass, const ShaderUse& shader, const GBuffer& gbuffer) const {
  const bool readsIds = mentions(shader, "idAt") || mentions(shader, "valuesAt");
  const bool readsSurface = mentions(shader, "normalAt") || hasFunction(shader, ShaderFunction::Repaint);
  return {
      .triangles = readsIds ? visibility_.triangles(pass) : GpuTriangles{},
      .pixels = pass.read(readsIds ? visibility_.pixels : Buffer()),
      .shaderScene = frame_.world.materials().shaders().sceneAddress(),
      .words = hasFunction(shader, ShaderFunction::Compute) ? pass.write(words_.current) : pass.read(words_.current),
      .previousWords = pass.read(words_.previous),
      .view = frame_.view.gpu(),
      .reprojection = frame_.reprojection(),
      .eye = frame_.view.eye,
      .depth = pass.read(gbuffer.depth),
      .surface = pass.read(readsSurface ? gbuffer.surface : Image()),
      .wordCount = static_cast<uint>(words_.current.size() / sizeof(uint)),
      .previousWordCount = static_cast<uint>(words_.previous.size() / sizeof(uint)),
      .emissionUnit = gbuffer.emissionUnit,
      .shader = shader.code->number(),
      .frame = frame_.index};
}

Image ShaderPasses::addPass(const ShaderPass& wanted, const PassInputs& inputs, Image color) {
  Graph& graph = frame_.graph;
  const ShaderUse& shader = wanted.shader;
  const std::string name = wanted.name + " " + "shader pass";
  const bool computes = hasFunction(shader, ShaderFunction::Compute);
  const Image source = color ? color : inputs.gbuffer.surface;
  const uvec2 size = wanted.threads[0] > 0 ? uvec2(wanted.threads[0], wanted.threads[1]) : source.size();
  const Image motion = mentions(shader, "velocityAt") ? inputs.motion() : Image();
  const History<Image> history =
      keepsHistory(shader) ? graph.history(wanted.name + " pass history", size, Format::Rgba16f, Resized::Keep)
                           : History<Image>();
  const Buffer values = graph.upload(
      "pass values",
      gpu::bytesOf(packShaderValues(shader, graph.device(), frame_.textures, frame_.viewState<PassTextures>().held)));
  frame_.textures.upload(frame_.uploader);
  if (computes) {
    words_ = graph.history(wanted.name + " pass words", wanted.words * sizeof(uint));
    graph.pass(name).fill(words_.current, 0);
  }

  Pass pass = graph.pass(name);
  ShaderPassParams params = read(pass, shader, inputs.gbuffer);
  params.values = pass.read(values);
  params.size = size;
  params.color = pass.read(color);
  params.motion = pass.read(motion);
  params.history = pass.read(history.previous);
  params.inputs = (color ? PASS_COLOR : 0) | (motion ? PASS_MOTION : 0) | (history.previous ? PASS_HISTORY : 0);
  params.colorUnit = wanted.place == ShaderPass::Place::AfterToneCurve ? 1 : 1 / frame_.preExposure;
  const gpu::Shader& program = variantOf(wanted, graph.device().capabilities().int64).shader();
  if (computes) {
    pass.dispatch(program, params, divideUp(size, uvec2(PASS_GROUP_SIDE)));
    return source;
  }
  const Image target = graph.image(color ? "pass color" : "pass surface", size, source.format());
  pass.fullscreen(program, params, Canvas{{target, history.current}});
  return target;
}

GBuffer ShaderPasses::addAfterGBuffer(PassInputs inputs) {
  GBuffer& gbuffer = inputs.gbuffer;
  for (const ShaderPass& pass : passesOf(frame_)) {
    if (pass.place != ShaderPass::Place::AfterGBuffer) continue;
    const Image surface = addPass(pass, inputs, {});
    if (!hasFunction(pass.shader, ShaderFunction::Repaint)) continue;
    if (!gbuffer.bareSurface) gbuffer.bareSurface = gbuffer.surface;
    gbuffer.packedSurface = {};
    gbuffer.surface = surface;
  }
  return gbuffer;
}

Image ShaderPasses::add(ShaderPass::Place place, const PassInputs& inputs, Image color) {
  for (const ShaderPass& pass : passesOf(frame_)) {
    if (pass.place == place) color = addPass(pass, inputs, color);
  }
  return color;
}

}  // namespace kerare
