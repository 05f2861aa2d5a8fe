#include "io/import/collada_primitive.hpp"

#include "core/convert.hpp"
#include "core/error.hpp"

namespace kerare {
namespace {

std::size_t addVectors(const aiVector3D* values, const aiVector3D* less, std::size_t count, GlbBuilder& glb) {
  std::vector<float> numbers;
  for (std::size_t i = 0; i < count; ++i) {
    const aiVector3D value = less != nullptr ? values[i] - less[i] : values[i];
    numbers.insert(numbers.end(), {value.x, value.y, value.z});
  }
  return glb.addFloats(numbers, 3);
}

void addSurfaceAttributes(const aiMesh& mesh, OutputJson& attributes, GlbBuilder& glb) {
  for (unsigned set = 0; set < 2 && mesh.HasTextureCoords(set); ++set) {
    std::vector<float> uvs;
    for (const aiVector3D& uv : std::span(mesh.mTextureCoords[set], mesh.mNumVertices))
      uvs.insert(uvs.end(), {uv.x, 1 - uv.y});
    attributes[fmt::format("TEXCOORD_{}", set)] = glb.addFloats(uvs, 2);
  }
  if (mesh.HasTextureCoords(2)) glb.omit("UV sets beyond the second");
  if (!mesh.HasVertexColors(0)) return;
  std::vector<float> colors;
  for (const aiColor4D& color : std::span(mesh.mColors[0], mesh.mNumVertices)) {
    for (const float value : {color.r, color.g, color.b})
      colors.push_back(value > 0 ? srgbToLinear(std::min(value, 1.0F)) : 0);
  }
  attributes["COLOR_0"] = glb.addFloats(colors, 3);
}

/// The eight strongest of each vertex.
void addJoints(const aiMesh& mesh, const std::function<std::uint32_t(const aiBone*)>& jointOf, OutputJson& attributes,
               GlbBuilder& glb) {
  std::vector<std::array<std::pair<float, std::uint32_t>, 8>> shares(mesh.mNumVertices);
  for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
    const std::uint32_t joint = jointOf(bone);
    for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
      auto& weakest = *std::ranges::min_element(shares.at(weight.mVertexId));
      if (weight.mWeight > weakest.first) weakest = {weight.mWeight, joint};
    }
  }
  std::size_t sets = 1;
  for (auto& vertex : shares) {
    std::ranges::sort(vertex, std::greater());
    if (vertex[0].first == 0) vertex[0] = {1.0F, jointOf(nullptr)};
    if (vertex[4].first > 0) sets = 2;
  }
  for (std::size_t set = 0; set < sets; ++set) {
    std::vector<std::uint32_t> joints;
    std::vector<float> weights;
    for (const auto& vertex : shares) {
      for (const auto& [weight, joint] : std::span(vertex).subspan(4 * set, 4)) {
        joints.push_back(joint);
        weights.push_back(weight);
      }
    }
    attributes[fmt::format("JOINTS_{}", set)] = glb.addIntegers(joints, 4);
    attributes[fmt::format("WEIGHTS_{}", set)] = glb.addFloats(weights, 4);
  }
}

}  // namespace

OutputJson primitiveOf(const aiMesh& mesh, const std::function<std::uint32_t(const aiBone*)>& jointOf,
                       GlbBuilder& glb) {
  OutputJson attributes{{"POSITION", addVectors(mesh.mVertices, nullptr, mesh.mNumVertices, glb)}};
  if (mesh.HasNormals()) attributes["NORMAL"] = addVectors(mesh.mNormals, nullptr, mesh.mNumVertices, glb);
  addSurfaceAttributes(mesh, attributes, glb);
  if (mesh.HasBones()) addJoints(mesh, jointOf, attributes, glb);

  std::vector<std::uint32_t> indices;
  for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces))
    indices.insert(indices.end(), face.mIndices, face.mIndices + face.mNumIndices);
  const unsigned corners = mesh.mFaces[0].mNumIndices;
  return {{"attributes", attributes},
          {"material", mesh.mMaterialIndex},
          {"indices", glb.addIntegers(indices, 1)},
          {"mode", corners == 3 ? 4 : corners - 1}};
}

OutputJson targetOf(const aiMesh& mesh, const aiMesh& shape, bool relative, GlbBuilder& glb) {
  const std::size_t count = mesh.mNumVertices;
  if (shape.mNumVertices != count) failInput("a morph target does not fit its mesh");
  OutputJson target{{"POSITION", addVectors(shape.mVertices, relative ? nullptr : mesh.mVertices, count, glb)}};
  if (!relative && shape.HasNormals() && mesh.HasNormals())
    target["NORMAL"] = addVectors(shape.mNormals, mesh.mNormals, count, glb);
  return target;
}

}  // namespace kerare
