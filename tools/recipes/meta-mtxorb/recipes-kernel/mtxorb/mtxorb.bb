# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Driver and tool for Matrix Orbital alphanumeric displays"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"
PV = "0.4.0"

# tic compiles the terminal type.
DEPENDS = "ncurses-native"

# The source is the checkout that holds this layer.
FILESEXTRAPATHS:prepend := "${THISDIR}/../../../../..:"
SRC_URI = " \
    file://COPYING;subdir=${BP} \
    file://Kbuild;subdir=${BP} \
    file://Makefile;subdir=${BP} \
    file://dkms.conf;subdir=${BP} \
    file://drivers;subdir=${BP} \
    file://include;subdir=${BP} \
    file://tools;subdir=${BP} \
"

inherit module bash-completion update-rc.d

# For example, "CONFIG_MTXORB_I2C=n CONFIG_MTXORB_SMALL=y"
MTXORB_OPTIONS ?= ""
EXTRA_OEMAKE += "${MTXORB_OPTIONS}"

MTXORB_INIT ?= "${@'systemd' if d.getVar('VIRTUAL-RUNTIME_init_manager') == 'systemd' else 'sysv'}"
MTXORB_HOTPLUG ?= "${@'mdev' if d.getVar('VIRTUAL-RUNTIME_dev_manager') == 'busybox-mdev' else 'udev'}"

INITSCRIPT_NAME = "mtxorb"
INHIBIT_UPDATERCD_BBCLASS = "${@'' if d.getVar('MTXORB_INIT') == 'sysv' else '1'}"

# The tool goes first, because the module class unsets its flags.
do_compile:prepend() {
    oe_runmake mtxorbctl
}

do_install:append() {
    WITH_DKMS=n WITH_MANUAL=n INIT=${MTXORB_INIT} HOTPLUG=${MTXORB_HOTPLUG} \
        ${S}/tools/packaging/stage ${D} ${prefix} ${B}/build/mtxorbctl/host/mtxorbctl
}

FILES:${PN} += " \
    ${bindir}/mtxorbctl \
    ${datadir}/mtxorb \
    ${datadir}/terminfo \
    ${nonarch_libdir}/systemd \
    ${nonarch_libdir}/udev \
    ${prefix}/libexec/mtxorb \
    ${sysconfdir}/init.d \
"
