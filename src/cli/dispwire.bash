# Bash completion for dispwire. Commands, options and families are read from the tool's own help,
# so they are those of the installed build. No device is opened.
# shellcheck shell=bash

# The functions below share the locals of _dispwire.

_dispwire_offer() {
    local word
    for word; do
        [[ $word == "$current"* ]] && COMPREPLY+=("$word")
    done
}

_dispwire_help() {
    # shellcheck disable=SC2086 # a command may be two words
    "$tool" $command --help 2>/dev/null
}

_dispwire_families() {
    command='' _dispwire_help | sed -n 's/^Families: //p'
}

_dispwire_commands() {
    command='' _dispwire_help | sed -En '/^Commands:/,/^$/s/^  ([a-z]+( [a-z]+)?)  .*/\1/p'
}

_dispwire_options() {
    _dispwire_help | sed -En '/^Options/,/^$/s/^  (-[a-z], )?(--[a-z-]+) .*/\2/p'
}

_dispwire_takes_value() {
    _dispwire_help | grep -Eq -e "^  (-[a-z], )?$1(, --[a-z]+)? [A-Z]"
}

# Offers the words that standard input holds.
_dispwire_offer_input() {
    local -a choices
    read -r -d '' -a choices
    _dispwire_offer "${choices[@]}"
}

# Readline completes a path by itself, with its quoting, when nothing is offered.
_dispwire_path() {
    compopt -o "${1:-default}" 2>/dev/null
}

_dispwire_device() {
    if [[ $current != *:* ]]; then
        compopt -o nospace 2>/dev/null
        _dispwire_offer_input < <(_dispwire_families | sed -E 's/[a-z0-9]+/&:/g')
    elif [[ $current == *:[./~]* ]]; then
        _dispwire_path
    else
        _dispwire_offer_input < <({
            echo sim
            "$tool" list 2>/dev/null | awk '{ print $2 }'
        } | awk -v family="${current%%:*}" '{ print family ":" $0 }')
    fi
}

_dispwire_value() {
    case $1 in
    -d | --device) _dispwire_device ;;
    --dither) _dispwire_offer diffusion ordered threshold ;;
    --fit) _dispwire_offer shrink contain cover stretch none ;;
    --folder) _dispwire_offer OD_GUI NP_GUI DWIN_SET ;;
    --framing) _dispwire_offer padded length ;;
    --from) _dispwire_offer host panel ;;
    --model) _dispwire_offer agn320240 agn480272 agn800480 ;;
    --slots) _dispwire_offer 64 128 ;;
    --header | --link | --png | --preview | --serve) _dispwire_path ;;
    esac
}

# Takes how many operands come before this one.
_dispwire_operand() {
    case $command:$1 in
    :0) _dispwire_offer_input < <(_dispwire_commands | cut -d ' ' -f 1 | uniq) ;;
    :1) _dispwire_offer_input < <(_dispwire_commands | awk -v first="${operands[0]}" \
        '$1 == first { print $2 }') ;;
    call:0) _dispwire_offer_input < <("$tool" -d "${device%%[:,]*}" call 2>/dev/null |
        cut -d ' ' -f 1 | sort -u) ;;
    decode:0 | sim:0) _dispwire_offer_input < <(_dispwire_families) ;;
    download:0) _dispwire_offer data ;;
    font:0) _dispwire_offer orbital ogus ogus-{gb2312,gbk,big5,sjis,unicode} ;;
    upload:0) _dispwire_offer bitmap font data ;;
    decode:1 | download:3 | draw:0 | font:[12] | play:* | probe:0 | show:* | upload:2) _dispwire_path ;;
    'ogus build:0' | 'ogus check:0') _dispwire_path ;;
    'ogus build:1' | 'ogus canvas:0' | 'ogus dump:'[01]) _dispwire_path dirnames ;;
    'ogus canvas:'*) _dispwire_path ;;
    esac
}

# Bash splits words at : and =, which connection strings hold. This joins them again.
_dispwire_split_line() {
    local rest=${COMP_LINE:0:COMP_POINT} word
    for word in "${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
        [[ $rest == [[:space:]]* || ${#words[@]} == 0 ]] && words+=('')
        rest=${rest#"${rest%%[![:space:]]*}"}
        words[${#words[@]} - 1]+=${rest:0:${#word}}
        rest=${rest:${#word}}
    done
}

_dispwire() {
    local tool=${1/#\~\//$HOME/} device=${DISPWIRE_DEVICE-} command='' option='' ended='' word
    local -a words=() operands=()

    COMPREPLY=()
    _dispwire_split_line
    local current=${words[${#words[@]} - 1]}
    for word in "${words[@]:1:${#words[@]}-2}"; do
        if [[ $option ]]; then
            [[ $option == -d || $option == --device ]] && device=${word//[\"\']/}
            option=''
        elif [[ $ended || $word != -[-a-z]* ]]; then
            [[ $command || $word != help ]] && operands+=("$word")
            if [[ ! $command ]] && _dispwire_commands | grep -Fqx -e "${operands[*]-}"; then
                command=${operands[*]}
                operands=()
            fi
        elif [[ $word == -- ]]; then
            ended=yes
        elif [[ $word == --device=* ]]; then
            device=${word#*=}
        elif _dispwire_takes_value "$word" 2>/dev/null; then
            option=$word
        fi
    done

    if [[ $option ]]; then
        _dispwire_value "$option"
    elif [[ ! $ended && $current == --*=* ]]; then
        option=${current%%=*} current=${current#*=}
        _dispwire_value "$option"
    elif [[ ! $ended && $current == -* ]]; then
        _dispwire_offer_input < <(_dispwire_options)
    else
        _dispwire_operand "${#operands[@]}"
    fi
    # Readline replaces only what follows the last colon.
    if [[ $current == *:* && $COMP_WORDBREAKS == *:* ]]; then
        COMPREPLY=("${COMPREPLY[@]#"${current%:*}:"}")
    fi
    return 0
}

complete -F _dispwire dispwire
