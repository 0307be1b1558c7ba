# SPDX-License-Identifier: GPL-2.0

CI_STEPS += check-install
GUEST_FILES += $(BUILD)/mtxorbctl/%/mtxorbctl $(BUILD)/examples/%/keypad-menu \
	       $(wildcard tools/examples/*.sh)
.PHONY: mtxorbctl install uninstall deb check-install check-debian package-force

mtxorbctl: ## Build the tool into build/mtxorbctl/host
	@$(MAKE) -s -C tools/mtxorbctl O=$(BUILD)/mtxorbctl/host

install: ## Install the driver by DKMS, the tool and hot-plug [DESTDIR= PREFIX=]
	@tools/package/install

uninstall: ## Remove what make install installed [DESTDIR= PREFIX=]
	@tools/package/install -u

deb: ## Build the Debian packages into build/
	@tools/package/build-deb

check-install: ## Check the packages with lintian, and installing into a DESTDIR
	@tools/package/check-install

check-debian: ## Install on a real Debian system, and hot-plug modules in QEMU
	@tools/package/check-debian

# The test guests' programs are static, as they have no libraries for ours.
guest_cc_amd64 := gcc
guest_cc_arm64 := aarch64-linux-gnu-gcc
guest_needs_amd64 := gcc /usr/include/stdio.h:libc6-dev
guest_needs_arm64 := aarch64-linux-gnu-gcc:gcc-aarch64-linux-gnu \
		     /usr/aarch64-linux-gnu/lib/libc.a:libc6-dev-arm64-cross

$(BUILD)/mtxorbctl/%/mtxorbctl: package-force
	@tools/vm/need $(guest_needs_$*)
	@$(MAKE) -s -C tools/mtxorbctl O=$(@D) CC=$(guest_cc_$*) CFLAGS='-O2 -Werror' LDFLAGS=-static

$(BUILD)/examples/%/keypad-menu: tools/examples/keypad-menu.c
	@tools/vm/need $(guest_needs_$*)
	@mkdir -p $(@D)
	@$(guest_cc_$*) -O2 -Wall -Wextra -Werror -static -o $@ $<
