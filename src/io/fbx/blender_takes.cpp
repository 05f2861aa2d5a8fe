#include "io/fbx/blender_takes.hpp"

#include <map>
#include <set>

namespace kerare::fbx {

void addSceneClip(std::vector<Animation::Clip>& clips) {
  std::map<std::string, const Animation::Clip*> own;
  for (const Animation::Clip& clip : clips) {
    const std::size_t bar = clip.name.find('|');
    if (bar == std::string::npos) continue;
    const std::string object = clip.name.substr(0, bar);
    const Animation::Clip*& chosen = own[object];
    if (chosen == nullptr || clip.name.substr(bar + 1) == object + "Action") chosen = &clip;
  }
  if (own.size() < 2) return;
  Animation::Clip scene{"Scene"};
  std::set<uint> taken;
  for (const auto& [object, clip] : own) {
    scene.duration = std::max(scene.duration, clip->duration);
    for (const Animation::Channel& channel : clip->channels) {
      if (taken.insert(channel.property).second) scene.channels.push_back(channel);
    }
  }
  clips.insert(clips.begin(), std::move(scene));
}

}  // namespace kerare::fbx
