#include "io/scene_file_ui.hpp"

#include "io/field_reader.hpp"
#include "io/scene_file_places.hpp"

namespace kerare {
namespace {

using WidgetFileList = std::vector<SceneDescription::UiEntry::Files>;

/// Reads a widget's sprite, text or mask over what it has. Returns the file that the part names.
template <typename Part>
SceneDescription::Reference readWidgetPart(const TomlTable& widget, const char* key, std::optional<Part>& part,
                                           const char* fileKey) {
  if (widget.find(key) == nullptr) return {};
  const TomlTable table(*widget.table(key), keysOf<Part>());
  part = readFields(table, part.value_or(Part()));
  return readReference(table, fileKey);
}

std::vector<std::string> widgetKeys() { return keysOf<Widget>({"sprite", "text", "mask", "echo", "widget"}); }

Widget readWidget(const TomlTable& table, Widget widget, WidgetFileList& files) {
  widget = readFields(table, std::move(widget));
  if (widget.stop < widget.start) table.refuse("stop", "must not be before 'start'");
  const toml::node* text = table.find("text");
  const bool plain = text != nullptr && !text->is_table();
  if (plain && !widget.text) widget.text = Widget::Text();
  if (plain) table.read("text", widget.text->string);
  files.push_back({readWidgetPart(table, "sprite", widget.sprite, "texture"),
                   plain ? SceneDescription::Reference() : readWidgetPart(table, "text", widget.text, "font_file"),
                   readWidgetPart(table, "mask", widget.mask, "texture")});
  if (const toml::table* echo = table.table("echo"))
    widget.echo = readFields(TomlTable(*echo, keysOf<Widget::Echo>()), widget.echo);
  for (const TomlTable& child : table.tables("widget", widgetKeys()))
    widget.children.push_back(readWidget(child, {}, files));
  return widget;
}

}  // namespace

std::vector<SceneDescription::UiEntry> readUi(const TomlTable& root) {
  std::vector<SceneDescription::UiEntry> entries;
  for (const TomlTable& table : root.tables("ui", keysOf<UiLayer>({"position", "rotation", "widget"}))) {
    SceneDescription::UiEntry entry{
        .layer = readFields<UiLayer>(table), .transform = readPlace(table), .line = table.line()};
    for (const char* key : {"position", "rotation"}) {
      if (table.find(key) != nullptr && table.find("world_size") == nullptr)
        table.refuse(key, "places a panel in the world, which needs 'world_size'");
    }
    for (const TomlTable& widget : table.tables("widget", widgetKeys()))
      entry.layer.widgets.push_back(readWidget(widget, {}, entry.files));
    entries.push_back(std::move(entry));
  }

  SceneDescription::UiEntry subtitles{.line = root.line("subtitle")};
  for (const TomlTable& table : root.tables("subtitle", widgetKeys())) {
    for (const char* key : {"text", "start", "stop"}) table.require(key);
    subtitles.layer.widgets.push_back(readWidget(table, Widget::subtitle("", 0, 0), subtitles.files));
  }
  if (!subtitles.files.empty()) entries.push_back(std::move(subtitles));
  return entries;
}

}  // namespace kerare
