# Defines `kerare` for the manual's commands: as they are written, but for a smaller picture and fewer frames and samples.
set -eo pipefail
kerare() {
  local words=() last= size=48x32
  [[ " $* " == *" --panorama equirectangular "* ]] && size=48x24
  for word; do
    case $last in --size) word=$size ;; --frames) word=2 ;; --samples) word=1 ;; esac
    words+=("$word") last=$word
  done
  [[ $1 == render || $1 == explain || $1 == bench ]] && [[ " $* " != *" --size "* ]] && words+=(--size "$size")
  [[ $1 == render && " $* " != *" --frames "* && $* =~ \.(mp4|webm|gif) ]] && words+=(--frames 2)
  [[ $1 == render || $1 == bake ]] && words+=(--set probes.count=64 --set probes.rays=256 --set probes.cubemaps=1 --set probes.cache=false)
  if [[ $1 == view ]]; then
    # Without a display, a viewer that has taken its arguments says so.
    [[ $(env -u DISPLAY -u WAYLAND_DISPLAY "$PROGRAM" "${words[@]}" 2>&1) == *display* ]]
  else
    "$PROGRAM" "${words[@]}"
  fi
}
