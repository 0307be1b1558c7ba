# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
#
# A Debian system in $scratch/root, to run commands in and to boot. Its logs go
# to $logs. Needs a mount namespace of its own.

root=$scratch/root

# shellcheck source=debian-programs.sh
. "$testing/system/debian-programs.sh"

# Software emulation is slow, so the guest does without what the tests do not need.
thrift="no_timer_check tsc=nowatchdog mitigations=off cryptomgr.notests init_on_alloc=0"
thrift="$thrift ima_appraise=off"
thrift="$thrift modprobe.blacklist=ahci,kvm_amd,kvm_intel,i2c_i801,lpc_ich,pcspkr,psmouse"
for unit in getty-static modprobe@drm modprobe@efi_pstore modprobe@fuse e2scrub_reap; do
	thrift="$thrift systemd.mask=$unit.service"
done
thrift="$thrift systemd.mask=timers.target systemd.show_status=error"

# open_system 12|13: set "kernel" to its kernel's release. The cached system stays as it is.
open_system()
{
	pristine=$("$testing/system/debian-root" "$1")
	kernel=$(ls "$pristine/lib/modules")
	changes=$scratch/changes
	mkdir -p "$root" "$changes"
	mount -t tmpfs changes "$changes"
	mkdir -m 755 "$changes/upper" "$changes/work"
	mount -t overlay -o "lowerdir=$pristine,upperdir=$changes/upper,workdir=$changes/work" \
		root "$root" 2>/dev/null || cp -aT --reflink=auto "$pristine" "$root"
	cp --remove-destination /etc/resolv.conf /etc/hosts "$root/etc"
}

# With neither /sys nor /run, nothing in there can reach this machine's devices.
inside()
{
	unshare --mount --pid --kill-child --root="$root" --mount-proc env -i HOME=/root \
		PATH=/usr/local/bin:/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive \
		sh -ec "$1" </dev/null
}

# add_user NAME ID: a minimal Debian 13 has no useradd.
add_user()
{
	logged_to "$logs/setup" inside "systemd-sysusers --inline 'u $1 $2'"
}

add_guest_files()
{
	install -D -t "$root/usr/local/bin" "$testing/system/debian-guest" "$vm/guest/emu"
	install -D -m 644 -t "$root/usr/local/lib" "$vm/tap.sh" \
		"$testing"/system/guest/*.sh "$top/tools/examples/farewell.service" \
		"$top/Documentation/admin-guide/auxdisplay/mtxorb/keys.rst"
	install -m 644 -t "$root/etc/systemd/system" "$testing/system/debian-guest.service"
	add_user user 1001
	add_user stranger 1002
	add_user typist 1003
	add_programs
	logged_to "$logs/setup" inside "systemctl enable debian-guest
		systemd-sysusers --inline 'm user dialout' 'm typist input'"
}

# make_disk FOLDER...: these are empty on it.
make_disk()
{
	rm -f "$scratch/disk"
	for folder; do
		mount -t tmpfs -o mode=755 empty "$root/$folder"
	done
	mke2fs -q -t ext4 -d "$root" "$scratch/disk" 4G >/dev/null
	for folder; do
		umount "$root/$folder"
	done
}

# boot STORY PLUGGED [EMULATOR-OPTION...]: count the results of that story of debian-guest.
# What the module on the UART shows in the end is left in $scratch/screen.
boot()
{
	story=$1
	plugged=$2
	shift 2
	say "Booting Linux $kernel for the story of $story"
	emulator=$("$vm/build-emulator")
	: >"$scratch/results"
	# shellcheck disable=SC2016
	"$emulator" --control "$scratch/control" --clock "$scratch/clock" \
		--module "lcd,usb=$scratch/usb,id=1b3d:012c,serial=MO123,plugged=$plugged" \
		--module "wired,pty=$scratch/tty,rate=qemu,model=vk202-25" "$@" -- \
		env emu="$emulator" dir="$scratch" sh -c '"$@"
			"$emu" --control "$dir/control" --send wired text >"$dir/screen"' - \
		"$vm/qemu" -T 3600 x86_64 -no-reboot -M q35 -m 1024 \
		-kernel "$root/boot/vmlinuz-$kernel" -initrd "$root/boot/initrd.img-$kernel" \
		-append "root=/dev/vda rw console=ttyS0 panic=-1 $thrift story=$story" \
		-drive "file=$scratch/disk,format=raw,if=virtio,cache=unsafe" \
		-serial "file:$logs/console-$story" -serial chardev:wired \
		-serial "file:$scratch/results" \
		-chardev "serial,id=wired,path=$scratch/tty" \
		-chardev "socket,id=usb,path=$scratch/usb" -device qemu-xhci \
		-device usb-redir,chardev=usb -device virtio-serial-pci \
		-chardev "socket,id=lcd,path=$scratch/control" \
		-device virtserialport,chardev=lcd,name=lcd \
		-chardev "socket,id=wired-control,path=$scratch/control" \
		-device virtserialport,chardev=wired-control,name=wired || true

	adopt "$scratch/results"
	expect "the guest finished (its console is in $logs)" \
		grep '^[0-9]* passed' "$scratch/results"
}
