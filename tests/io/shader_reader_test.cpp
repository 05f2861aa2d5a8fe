#include "io/shader_reader.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "kerare/shader.hpp"
#include "support/files.hpp"

namespace kerare::test {
namespace {

constexpr const char* emptySurface = "void surface(Point p, inout Surface s) {}\n";

std::string mistakeIn(const std::string& body) {
  return errorOf([&] { makeShader("#pragma kerare 1\n" + body, "mine.glsl"); });
}

TEST(ShaderReader, FindsParametersAndTheirDefaults) {
  using Type = ShaderParameter::Type;
  const auto shader = makeShader(std::string(R"(// A comment may come first, and say «anything».
#pragma kerare 1
uniform float a = -1.5e-1f; uniform vec2 b = vec2(.5); /* uniform float hidden; */
uniform vec3 c = vec3(1, -2,
                      3);
uniform vec4 d; uniform int e = 7; uniform bool f = true;
uniform Texture g; uniform ColorTexture h;
)") + emptySurface);
  EXPECT_EQ(parametersOf(*shader), (std::vector<ShaderParameter>{{"a", Type::Float, {-0.15F}},
                                                                 {"b", Type::Vec2, {0.5F, 0.5F}},
                                                                 {"c", Type::Vec3, {1, -2, 3}},
                                                                 {"d", Type::Vec4, {0, 0, 0, 0}},
                                                                 {"e", Type::Int, {7}},
                                                                 {"f", Type::Bool, {1}},
                                                                 {"g", Type::Texture, {}},
                                                                 {"h", Type::ColorTexture, {}}}));
}

TEST(ShaderReader, AShaderMayUseAnyNameThatGlslLeavesFree) {
  EXPECT_EQ(mistakeIn(R"(
#define saturate(x) \
  clamp(x, 0.0, 1.0)
uniform vec3 color;
const float PI = 3.0, weights[2] = float[2](1.0, PI), x = 2.0;
struct Hit { vec3 color; float weights[2], noise; };
float noise(float params) { return params * x; }
float square(float words);
float square(float words) { return words * words; }
void surface(Point point, inout Surface surface) {
  Hit hit = Hit(color, weights, noise(point.uv.x));
  surface.color = saturate(hit.color * square(hit.noise) * hit.weights[1]);
})"),
            "no error");
}

TEST(ShaderReader, AMistakeNamesTheUsersFileLineAndWords) {
  const std::pair<const char*, const char*> cases[]{
      {"uniform\nfloat a;\n/* two\nlines */ void surface(Point p, inout Surface s) {\n  s.color = b;\n}",
       "line 6: 'b': undeclared identifier"},
      {"void surface(Point p, inout Surface s) {\n s.colour = vec3(0); }",
       "line 3: 'colour': no such field in structure"},
      {"float f(float a) { return a; }\nvoid surface(Point p, inout Surface s) { f(p); }", "line 3: 'f': no matching"},
      {"void surface(Point p, inout Surface s) { noise(p); }", "line 2: 'noise': no matching"},
      {"void surface(Point p, inout Surface s) { depthAt(p.uv); }", "line 2: 'depthAt': no matching"},
      {"void surface(Point p, inout Surface s) { square(1.0); }", "line 2: 'square': no matching"},
      {"void pixel(Pixel p, inout vec4 c) {\n setWord(0, 1); }", "line 3: 'setWord': no matching"},
      {"void surface(Point p, inout Surface s) {\n s.opacity = 0.0\n}", "line 4: syntax error"},
      {"void surface(Point p, inout Surface s) {\n", "line 2: this '{' is never closed"},
      {"void surface(Point p, Surface s) {}",
       "line 2: this function must be declared as void surface(Point point, inout"},
      {"void surface(Point p, inout Surface s) {\n discard; }",
       "line 3: a shader cannot use 'discard'; lower its opacity"},
      {"void surface(Point p, inout Surface s) { gl_FragCoord; }", "line 2: a shader cannot use 'gl_FragCoord'"},
      {"void vertex(Point p, inout Vertex v) {}", "line 2: a shader that moves vertices must say how far"},
      {"void compute(Pixel p) {}\nvoid surface(Point p, inout Surface s) {}",
       "line 2: 'compute' makes it the shader of a pass"},
      {"#include \"frame/bindless.glsl\"", "line 2: a shader cannot use #include"},
      {"float counter = 0.0;", "line 2: outside functions, a variable must be `const` or `uniform`"},
      {"uniform mat4 m;", "line 2: a parameter is a float"},
      {"uniform float a = sqrt(2.0);", "line 2: a parameter's default must be plain numbers"},
      {"uniform vec3 a = vec3(1, 2);", "line 2: ',' should follow '2'"},
      {"uniform float a;\nuniform int a;", "line 3: 'a' is declared twice"},
      {"float f() { return 1.0; }", "line 2: a shader needs a function called surface"},
      {"/* never", "line 2: this comment never ends"}};
  for (const auto& [body, message] : cases)
    EXPECT_THAT(mistakeIn(body), testing::StartsWith(std::string("mine.glsl: ") + message));
}

TEST(ShaderReader, AShaderSaysWhichInterfaceItIsFor) {
  EXPECT_EQ(errorOf([] { makeShader(emptySurface); }), "shader: line 1: a shader must start with #pragma kerare 1");
  EXPECT_THAT(errorOf([] { makeShader(std::string("\n#pragma kerare 2\n") + emptySurface); }),
              testing::StartsWith("shader: line 2: it is for version 2 of the interface"));
}

RC_GTEST_PROP(ShaderReader, DamageGivesAnErrorWithALineOrCodeOfTheSameLines, ()) {
  std::string text = R"(#pragma kerare 1
#define TWICE(a) (2.0 * a)
uniform vec2 size = vec2(1, 2); /* a
comment */ uniform Texture t;
const float half_[2] = float[2](0.5, 1e-3);
struct Pair { float a, b[2]; };
void surface(Point p, inout Surface s) { s.color *= TWICE(textureAt(t, p.uv * size).rgb); })";
  for (int edits = *rc::gen::inRange(0, 4); edits > 0; --edits) {
    const std::size_t at = *rc::gen::inRange<std::size_t>(0, text.size());
    text.replace(at, *rc::gen::inRange<std::size_t>(0, 3), 1, *rc::gen::elementOf(std::string("#(){}[];,=.\\/*\n a1")));
  }
  Shader shader;
  const std::string error = errorOf([&] { shader = decodeShader(text); });
  if (error != "no error") {
    RC_ASSERT(error.starts_with("line "));
    return;
  }
  const auto lines = [](std::string_view code) {
    return std::ranges::count(code.substr(0, code.rfind("s.color")), '\n');
  };
  if (shader.code.find("s.color") != std::string::npos) RC_ASSERT(lines(shader.code) == lines(text));
}

}  // namespace
}  // namespace kerare::test
