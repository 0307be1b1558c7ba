# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Bash completion for mtxorbctl. The commands and options come from the program's
# own help, so a new one needs no change here.

# Offers each of the words in $1 that starts with what was typed.
_mtxorbctl_words()
{
	local word
	local -a words

	read -r -d '' -a words <<<"$1"
	for word in "${words[@]}"; do
		[[ $word != "$typed"* ]] || COMPREPLY+=("$word")
	done
}

_mtxorbctl_files()
{
	compopt -o filenames 2>/dev/null
	mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$typed")
}

# Offers the devices that match the patterns, or else any file, such as a link to one.
_mtxorbctl_devices()
{
	local pattern

	for pattern; do
		_mtxorbctl_words "$(compgen -G "$pattern")"
	done
	[[ ${#COMPREPLY[@]} != 0 || $typed != [/.~]* ]] || _mtxorbctl_files
}

# Offers values for $1, which is a word of a usage line such as PORT.
_mtxorbctl_values()
{
	local -a ports=('/dev/tty[A-Z]*' '/dev/serial/by-id/*')
	local -a displays=('/dev/lcd' '/dev/mtxorb[0-9]*')
	local page

	case $1 in
	PORT) _mtxorbctl_devices "${ports[@]}" ;;
	DISPLAY | TARGET)
		_mtxorbctl_words "$(compgen -G '/sys/class/mtxorb/*' | sed 's,.*/,,')"
		[[ $1 == DISPLAY ]] || displays+=("${ports[@]}" '/dev/i2c-*')
		_mtxorbctl_devices "${displays[@]}"
		;;
	FILE | PATH | LINK) _mtxorbctl_files ;;
	RATE) _mtxorbctl_words '1200 2400 4800 9600 14400 19200 28800 38400 57600 76800 115200' ;;
	MODEL)
		typed=${typed,,}
		_mtxorbctl_words "$("$program" models 2>/dev/null | sed 's/ .*//; s/.*/\L&/')"
		;;
	SIZE) _mtxorbctl_words '8x2 16x2 16x4 20x2 20x4 24x2 40x2 40x4' ;;
	KEYS) _mtxorbctl_words mx2 ;;
	PAGES)
		for page in host load memory disk uptime temperature; do
			_mtxorbctl_words "${typed%"${typed##*,}"}$page"
		done
		_mtxorbctl_words none
		;;
	SLOT) _mtxorbctl_words '0 1 2 3 4 5 6 7' ;;
	BANK) _mtxorbctl_words '0 1 2 3 4' ;;
	[a-z]*'|'*) _mtxorbctl_words "${1//|/ }" ;;
	esac
}

_mtxorbctl_arguments()
{
	local help usage word option='' options=--help operands=''
	local -a words

	help=$("$program" help "${COMP_WORDS[1]}" 2>/dev/null) || return
	usage=${help%%$'\n\n'*}
	usage=${usage#*mtxorbctl "${COMP_WORDS[1]}"}

	# An option takes the next word as its value, unless a bracket or a bar comes between.
	read -r -d '' -a words <<<"${usage//[][]/ | }"
	for word in "${words[@]}"; do
		if [[ $word == -* ]]; then
			option=$word
			continue
		fi
		if [[ $word != '|' && $option && $option == "$previous" ]]; then
			_mtxorbctl_values "$word"
			return
		fi
		[[ $word == '|' || $option ]] || operands+=" $word"
		option=
	done

	if [[ $typed == -* || ! $operands ]]; then
		options+=" $(grep -oE -- '(\[|\| |^ +(-., )?)--[a-z][a-z0-9-]*' <<<"$help" |
			     sed 's/.*[[ ]//' | sort -u)"
		_mtxorbctl_words "$options"
	else
		for word in $operands; do
			_mtxorbctl_values "$word"
		done
	fi
}

_mtxorbctl()
{
	local program=${1/#\~\//$HOME/} typed=$2 previous=$3 commands

	COMPREPLY=()
	# Bash splits --baud=9600 into three words.
	if [[ $previous == = ]]; then
		previous=${COMP_WORDS[COMP_CWORD - 2]}
	elif [[ $typed == = ]]; then
		typed=
	fi

	if [[ $COMP_CWORD != 1 && ${COMP_WORDS[1]} != help ]]; then
		_mtxorbctl_arguments
	elif [[ $COMP_CWORD == 1 && $typed == -* ]]; then
		_mtxorbctl_words '--help --version'
	elif ((COMP_CWORD <= 2)); then
		commands=$("$program" help 2>/dev/null | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p')
		[[ $COMP_CWORD != 1 ]] || commands+=' help'
		_mtxorbctl_words "$commands"
	fi
}

complete -F _mtxorbctl mtxorbctl
