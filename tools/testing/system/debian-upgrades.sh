# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
#
# For debian-host: upgrading each release's packages in a guest with displays attached.
# It needs the present packages in /root/debs and their modules compiled, and spoils
# the system for anything else.

# depmod would take minutes in QEMU over all of Debian's modules. So would man-db.
slim_down()
{
	wanted=$(sed '/^#/d' "$vm/guest/modules" | xargs)
	inside "cd /lib/modules/$kernel
		mkdir /tmp/kept
		for name in $wanted \$(modinfo -F depends /var/cache/modules-$version/*.ko | tr , ' '); do
			modprobe -S $kernel --show-depends \$name 2>/dev/null || true
		done | sed -n 's,^insmod .*/$kernel/\\([^ ]*\\).*,\\1,p' | sort -u |
			xargs cp --parents -t /tmp/kept
		rm -r kernel
		mv /tmp/kept/kernel .
		depmod $kernel
		rm -f /var/lib/man-db/auto-update"
}

# upgrade_from COMMIT
upgrade_from()
{
	add_released "$1"
	expect "make deb of $1" inside "DEB_BUILD_OPTIONS=noopt make -C /root/$1 deb"
	expect "its packages install" inside "dpkg -i /root/$1/build/*.deb"
	[ -f "$root/var/cache/modules-$1/mtxorb.ko" ] || return 0
	enable_port
	# That release may have had the same number as this one.
	compile_once "$version"
	make_disk usr/include usr/lib/gcc usr/libexec/gcc usr/share/doc usr/share/locale \
		usr/share/man var/cache/apt var/lib/apt
	boot upgrading 1
	cp "$logs/console-upgrading" "$logs/console-upgrading-$1"
	logged_to "$logs/setup" inside "dpkg --purge mtxorb-tools mtxorb-dkms"
}

upgrades_story()
{
	logged_to "$logs/setup" slim_down
	for commit in $releases; do
		if has_commit "$commit"; then
			say "Upgrading from the packages of $commit"
			upgrade_from "$commit"
		fi
	done
}
