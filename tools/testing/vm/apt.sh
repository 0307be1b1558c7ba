# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
#
# Looking up and downloading Debian packages, which needs no root.

# The system's package lists may be stale or lack the guest's architecture, and
# only root can change that, so the cache has lists of its own.
apt_arch=amd64

apt_lists()
{
	echo "$cache/apt/$apt_arch"
}

with_lists()
{
	tool=$1
	shift
	LC_ALL=C "$tool" -o Dir::State::Lists="$(apt_lists)/lists" -o Dir::Cache="$(apt_lists)" \
		-o Dir::State::status=/dev/null -o APT::Architecture="$apt_arch" \
		-o APT::Architectures="$apt_arch" -o APT::Sandbox::User="$(id -un)" "$@"
}

renew_lists()
(
	lock "$(apt_lists)"
	say "Fetching Debian's package lists for $apt_arch"
	mkdir -p "$(apt_lists)/lists/partial" "$(apt_lists)/archives/partial"
	with_lists apt-get -qq -o Acquire::Languages=none update >&2 ||
		say "Some lists could not be fetched"
)

known()
{
	[ -d "$(apt_lists)" ] && with_lists apt-cache show "$1" 2>/dev/null | grep -q '^Filename:'
}

# available PACKAGE: whether apt can fetch it here.
available()
{
	have apt-get || return 1
	known "$1" || { renew_lists && known "$1"; }
}

# depends [OPTION...] PACKAGE...: the packages that these cannot do without.
depends()
{
	with_lists apt-cache depends --important --no-pre-depends "$@" |
		sed -n 's/^ *|\{0,1\}Depends: \([^<]*\)$/\1/p' | sort -u
}

# download PACKAGE...: into the current folder.
download()
{
	with_lists apt-get download "$@" >&2 && return
	renew_lists
	with_lists apt-get download "$@" >&2
}
