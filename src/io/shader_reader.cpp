#include "io/shader_reader.hpp"

#include <xxhash.h>

#include <algorithm>
#include <map>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/shader_interface.hpp"
#include "io/shader_tokens.hpp"

namespace kerare {
namespace {

bool isListed(std::string_view list, std::string_view word) { return std::ranges::count(split(list, ' '), word) > 0; }

std::string interfaceName(std::string_view name) {
  if (name == "ColorTexture") name = "Texture";
  if (name[0] < 'a') return fmt::format("User{}", name);
  return fmt::format("user{}{}", static_cast<char>(name[0] - 'a' + 'A'), name.substr(1));
}

/// Walks the declarations at the top of a shader, and steps over the bodies of its functions.
class ShaderDecoder {
 public:
  explicit ShaderDecoder(std::string_view source) : tokens_(splitGlsl(source)) {
    shader_.fingerprint = XXH3_64bits(source.data(), source.size());
    end_.line = tokens_.empty() ? 1 : tokens_.back().line;
  }

  Shader decode() {
    readVersion();
    readDirectives();
    for (GlslToken& token : tokens_) {
      if (!token.inDirective) code_.push_back(&token);
    }
    while (at_ < code_.size()) readDeclaration();
    checkFunctions();
    findMembers();
    write();
    return std::move(shader_);
  }

 private:
  [[noreturn]] static void refuse(const GlslToken& token, const std::string& cause) {
    failInput("line {}: {}", token.line, cause);
  }

  [[nodiscard]] const GlslToken& peek(std::size_t ahead = 0) const {
    return at_ + ahead < code_.size() ? *code_[at_ + ahead] : end_;
  }
  const GlslToken& take() {
    if (at_ == code_.size()) refuse(end_, "the shader ends in the middle of a declaration");
    return *code_[at_++];
  }
  bool takeIf(std::string_view text) {
    const bool found = peek().text == text;
    at_ += found ? 1 : 0;
    return found;
  }
  void expect(std::string_view text) {
    if (!takeIf(text)) refuse(*code_[at_ - 1], fmt::format("'{}' should follow '{}'", text, code_[at_ - 1]->text));
  }
  /// One token, or all up to the bracket that closes it.
  void skip() {
    const GlslToken& first = take();
    const std::size_t kind = std::string_view("([{").find(first.text);
    if (kind == std::string_view::npos) return;
    for (int depth = 1; depth > 0;) {
      if (at_ == code_.size()) refuse(first, fmt::format("this '{}' is never closed", first.text));
      const std::string& text = take().text;
      depth += static_cast<int>(text == first.text) - static_cast<int>(text[0] == ")]}"[kind]);
    }
  }

  void readVersion() {
    const auto is = [&](std::size_t i, std::string_view text) {
      return i < tokens_.size() && tokens_[i].inDirective && (text.empty() || tokens_[i].text == text);
    };
    if (!is(0, "#") || !is(1, "pragma") || !is(2, "kerare") || !is(3, "") || (is(4, "") && !tokens_[4].startsDirective))
      refuse(tokens_.empty() ? end_ : tokens_[0],
             fmt::format("a shader must start with #pragma kerare {}", shaderInterfaceVersion));
    if (tokens_[3].text != shaderInterfaceVersion) {
      refuse(tokens_[3], fmt::format("it is for version {} of the interface, and this Kerare knows only version {}",
                                     tokens_[3].text, shaderInterfaceVersion));
    }
    for (std::size_t i = 0; i < 4; ++i) dropped_.insert(&tokens_[i]);
  }

  void readDirectives() {
    for (std::size_t i = 4; i < tokens_.size(); ++i) {
      const GlslToken& token = tokens_[i];
      if (token.text == "#" && !token.startsDirective) refuse(token, "a shader cannot paste tokens with '#'");
      if (!token.startsDirective) continue;
      const GlslToken& name = i + 1 < tokens_.size() ? tokens_[i + 1] : end_;
      if (!name.inDirective || !isListed("define undef if ifdef ifndef else elif endif error", name.text))
        refuse(token, fmt::format("a shader cannot use #{}", name.inDirective ? name.text : ""));
      kept_.insert(&name);
      if (name.text == "define" && i + 2 < tokens_.size() && tokens_[i + 2].isName)
        globals_.insert(tokens_[i + 2].text);
    }
  }

  void readDeclaration() {
    if (takeIf(";")) return;
    if (peek().text == "uniform") return readParameter();
    if (takeIf("const")) return readConstants();
    if (takeIf("struct")) {
      globals_.insert(take().text);
      skip();
      return expect(";");
    }
    const std::size_t first = at_;
    while (peek(1).text != "(") {
      if (isListed("= ; {", peek(1).text))
        refuse(*code_[first], "outside functions, a variable must be `const` or `uniform`");
      skip();
    }
    readFunction(first);
  }

  void readConstants() {
    const GlslToken* name = &peek();
    for (; !takeIf(";"); skip()) {
      if (peek().isName) name = &peek();
      if (peek().text == "=") globals_.insert(name->text);
    }
  }

  void readFunction(std::size_t first) {
    const GlslToken& name = take();
    if (!name.isName || at_ == first + 1) refuse(name, fmt::format("'{}' starts no declaration", name.text));
    globals_.insert(name.text);
    skip();
    const auto entry = std::ranges::find(shaderEntries, name.text, &ShaderEntry::name);
    if (entry != shaderEntries.end()) checkSignature(*entry, first);
    if (peek().text != "{") return expect(";");
    skip();
    if (entry == shaderEntries.end()) return;
    shader_.functions.insert(entry->function);
    lines_[entry->function] = &name;
  }

  /// Its arguments may have any names.
  void checkSignature(const ShaderEntry& entry, std::size_t first) const {
    const std::vector<GlslToken> wanted = splitGlsl(entry.signature);
    bool same = at_ - first == wanted.size();
    for (std::size_t i = 0; same && i < wanted.size(); ++i) {
      const bool isArgument = i + 1 < wanted.size() && isListed(", )", wanted[i + 1].text);
      same = isArgument || code_[first + i]->text == wanted[i].text;
    }
    if (!same) refuse(*code_[first], fmt::format("this function must be declared as {}", entry.signature));
  }

  float readNumber() {
    const float sign = takeIf("-") ? -1 : 1;
    const GlslToken& token = take();
    if (token.text == "true" || token.text == "false") return token.text == "true" ? 1 : 0;
    const std::string_view text = token.text;
    const std::optional<double> number = parseNumber(text.substr(0, text.find_last_not_of("fF") + 1));
    if (!number || *number > 1e30)
      refuse(token, fmt::format("a parameter's default must be plain numbers, and '{}' is none", token.text));
    return sign * static_cast<float>(*number);
  }

  void readDefault(std::string_view type, std::vector<float>& value) {
    if (value.size() == 1) {
      value[0] = readNumber();
      return;
    }
    expect(type);
    expect("(");
    std::ranges::fill(value, readNumber());
    if (takeIf(")")) return;
    for (std::size_t i = 1; i < value.size(); ++i) {
      expect(",");
      value[i] = readNumber();
    }
    expect(")");
  }

  void readParameter() {
    const std::size_t first = at_++;
    const GlslToken& type = take();
    const auto known = std::ranges::find(shaderParameterTypes, type.text);
    if (known == shaderParameterTypes.end()) {
      refuse(type,
             fmt::format("a parameter is a float, vec2, vec3, vec4, int, bool, Texture or ColorTexture, and not a {}",
                         type.text));
    }
    const GlslToken& name = take();
    if (!name.isName) refuse(name, "a parameter needs a name");
    if (!globals_.insert(name.text).second) refuse(name, fmt::format("'{}' is declared twice", name.text));
    if (shader_.parameters.size() == maxShaderParameters)
      refuse(name, fmt::format("a shader may have at most {} parameters", maxShaderParameters));
    ShaderParameter parameter{name.text, static_cast<ShaderParameter::Type>(known - shaderParameterTypes.begin())};
    if (!isTexture(parameter)) {
      parameter.value.resize(type.text.starts_with("vec") ? static_cast<std::size_t>(type.text[3] - '0') : 1);
      if (takeIf("=")) readDefault(type.text, parameter.value);
    }
    expect(";");
    shader_.parameters.push_back(std::move(parameter));
    for (std::size_t i = first; i < at_; ++i) dropped_.insert(code_[i]);
  }

  void checkFunctions() const {
    if (shader_.functions.empty())
      refuse(end_, "a shader needs a function called surface, vertex, shade, pixel, repaint or compute");
    const auto& [last, name] = *lines_.rbegin();
    if (last >= ShaderFunction::Pixel && lines_.size() > 1)
      refuse(*name,
             fmt::format("'{}' makes it the shader of a pass, which can have no other such function", name->text));
    const ShaderParameter* reach = shader_.parameter("reach");
    if (shader_.has(ShaderFunction::Vertex) && (reach == nullptr || reach->type != ShaderParameter::Type::Float))
      refuse(*lines_.at(ShaderFunction::Vertex),
             "a shader that moves vertices must say how far: `uniform float reach = 1.0;`");
  }

  /// The members of structs keep their names, since what follows a dot does.
  void findMembers() {
    bool inStruct = false;
    for (at_ = 0; at_ < code_.size(); ++at_) {
      inStruct = (inStruct || peek().text == "struct") && peek().text != "}";
      const bool followsType = at_ > 0 && (code_[at_ - 1]->isName || isListed(", ]", code_[at_ - 1]->text));
      if (inStruct && followsType && isListed("; , [", peek(1).text)) kept_.insert(&peek());
    }
  }

  [[nodiscard]] bool isProvided(std::string_view name) const {
    const ShaderEntry& entry = shaderEntries.at(static_cast<std::size_t>(*shader_.functions.begin()));
    return isListed(shaderTypes, name) || isListed(shaderFunctions, name) ||
           (shader_.isForPass() && (isListed(passFunctions, name) || isListed(entry.ownFunctions, name)));
  }

  [[nodiscard]] std::string renamed(const GlslToken& token, bool isCalled) const {
    const std::string& name = token.text;
    if (globals_.contains(name)) return shader_.prefix() + name;
    if (name.starts_with("gl_") || name == "uniform" || isListed(refusedShaderWords, name))
      refuse(token, fmt::format("a shader cannot use '{}'{}", name, name == "discard" ? "; lower its opacity" : ""));
    if (isCalled && isListed(shaderTypes, name))
      refuse(token, fmt::format("a {} cannot be constructed, since it may gain members; copy one", name));
    return isProvided(name) ? interfaceName(name) : name;
  }

  void write() {
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      const GlslToken& token = tokens_[i];
      shader_.code += token.space;
      if (dropped_.contains(&token)) continue;
      if (token.isName) shader_.words.insert(token.text);
      const bool stays = !token.isName || kept_.contains(&token) || tokens_[i - 1].text == ".";
      shader_.code += stays ? token.text : renamed(token, i + 1 < tokens_.size() && tokens_[i + 1].text == "(");
    }
    shader_.code += '\n';
  }

  std::vector<GlslToken> tokens_;
  GlslToken end_;
  std::vector<const GlslToken*> code_;  // those outside directives
  std::size_t at_ = 0;
  std::set<const GlslToken*> dropped_, kept_;
  std::set<std::string> globals_;
  std::map<ShaderFunction, const GlslToken*> lines_;
  Shader shader_;
};

void replaceInMessage(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
}

}  // namespace

Shader decodeShader(std::string_view source) {
  if (source.size() > maxShaderBytes) failInput("a shader may have at most {} bytes", maxShaderBytes);
  return ShaderDecoder(source).decode();
}

std::string explainShaderError(const Shader& shader, std::string_view messages) {
  constexpr std::string_view marker = "ERROR: ";
  const std::size_t found = messages.find(marker);
  const std::size_t end = found == std::string_view::npos ? found : messages.find(": ", found + marker.size());
  if (end == std::string_view::npos) return std::string(trim(messages));
  const std::string_view place = messages.substr(0, end);
  std::string cause(trim(split(messages.substr(end + 2), '\n').at(0)));
  if (cause.starts_with("'' :")) cause = trim(cause.substr(4));
  replaceInMessage(cause, "' : ", "': ");
  replaceInMessage(cause, shader.prefix(), "");
  for (const std::string& word : shader.words) {
    if (word[0] != '_' && word != "ColorTexture") replaceInMessage(cause, interfaceName(word), word);
  }
  const std::size_t own = place.rfind(shader.prefix() + ":");
  if (own == std::string_view::npos) return cause;
  return fmt::format("line {}: {}", place.substr(own + shader.prefix().size() + 1), cause);
}

}  // namespace kerare
