# shellcheck shell=bash
# Bash completion for pmicctl(1).

_pmicctl() {
    local line=${COMP_LINE:0:COMP_POINT} words word kept candidate

    # COMP_WORDS is also split at = and :, and Readline replaces only the last part, which is $2.
    # shellcheck disable=SC2162 # a backslash keeps a space in its word
    read -a words <<< "$line."
    word=${words[-1]%.}
    unset 'words[-1]'
    kept=${word%"$2"}

    COMPREPLY=()
    while IFS=$'\t' read -r candidate _; do
        if [[ $candidate == /files ]]; then
            compopt -o default
        elif [[ $candidate == "$word"* ]]; then
            COMPREPLY+=("${candidate#"$kept"}")
        fi
    done < <('@HELPER@' "$word" "${words[@]/#\~\//$HOME/}" 2> /dev/null)
    if [[ ${#COMPREPLY[@]} -eq 1 && ${COMPREPLY[0]} == *[=:] ]]; then
        compopt -o nospace
    fi
}

complete -F _pmicctl pmicctl
