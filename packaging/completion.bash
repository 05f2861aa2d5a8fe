# Completion for kerare in bash. Commands, flags, presets and settings come from the program itself.

_kerare() {
  local kerare=$1 current=$2 previous=$3 command=${COMP_WORDS[1]} words
  # Bash breaks demo:NAME into three words.
  if [[ ${COMP_LINE:0:COMP_POINT} == *" demo:$current" ]]; then
    words=$("$kerare" info | sed -n 's/,//g; s/^Demos: //p')
  elif ((COMP_CWORD == 1)); then
    words="--help --version $("$kerare" --help | awk '/^Subcommands:/ { listed = 1; next } !NF { listed = 0 } listed { print $1 }')"
  elif [[ $previous == --preset ]]; then
    words=$("$kerare" settings | sed -n 's/,//g; s/^Presets: //p')
  elif [[ $previous == --set ]]; then
    words=$("$kerare" settings | awk '/^[a-z]/ && $2 == "=" { print $1 "=" }')
    compopt -o nospace 2>/dev/null
  elif [[ $previous == --background ]]; then
    words="environment white black transparent"
  elif [[ $previous == --ground ]]; then
    words="none shadow reflection"
  elif [[ $current == -* ]]; then
    words=$("$kerare" "$command" --help 2>/dev/null | awk '/^  -/ { sub(/.*,/, "", $1); print $1 }')
  else
    return
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _kerare kerare
