# shellcheck shell=bash
# Completion for microtty. It reads the commands and options from --help, so it is never stale.

_microtty() {
    local program=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} names choices command=()
    names=$("$program" --help | sed '1,/^commands/d' | cut -c 3-14 | sed 's/ *$//')
    if ((COMP_CWORD > 2)) && grep -qxF -- "${COMP_WORDS[*]:1:2}" <<<"$names"; then
        command=("${COMP_WORDS[@]:1:2}")
    elif ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$names"; then
        command=("${COMP_WORDS[1]}")
    fi

    if [[ $word == -* ]]; then
        choices=$("$program" "${command[@]}" --help | sed -nE 's/^  (-., |    )(--[a-z0-9-]+).*/\2/p')
    elif ((COMP_CWORD == 1)); then
        choices=$(cut -d ' ' -f 1 <<<"$names" | uniq)
    elif ((COMP_CWORD == 2)); then
        choices=$(awk -v first="${COMP_WORDS[1]}" '$1 == first { print $2 }' <<<"$names")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _microtty microtty
