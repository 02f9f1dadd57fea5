#compdef pmicctl
# Zsh completion for pmicctl(1).

local line name kept=${(M)PREFIX##*=}
local -a before whole open

before=("${(@Q)words[1,CURRENT-1]}")
for line in ${(f)"$('@HELPER@' "$PREFIX" "${(@)before/#\~\//$HOME/}" 2> /dev/null)"}; do
  name=${line%%$'\t'*}
  if [[ $name == /files ]]; then
    compset -P '-*='
    compset -P 'sim:'
    _files
    return
  fi
  [[ $name == "$kept"* ]] || continue
  line=${${name#"$kept"}//:/\\:}${${line#"$name"}/$'\t'/:}
  if [[ $name == *[=:] ]]; then open+=("$line"); else whole+=("$line"); fi
done

compset -P '*='
_describe pmicctl whole -- open -S ''
