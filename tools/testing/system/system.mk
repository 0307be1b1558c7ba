# SPDX-License-Identifier: GPL-2.0
#
# Checks of a whole system: how it is described, installed and switched off.

HOST_TESTS += test-overlays test-shutdown test-busybox
CI_STEPS += check-install check-debian-13
.PHONY: test-overlays test-shutdown test-busybox check-install check-debian check-debian-13
.PHONY: check-upgrades

test-overlays: overlays
	@tools/testing/system/test-overlays

test-shutdown: overlays
	@tools/testing/system/test-shutdown

# This is also what keeps the tool building with musl.
test-busybox:
	@tools/packaging/need musl-gcc:musl-tools /usr/include/linux/types.h:linux-libc-dev
	@$(MAKE) -s -C tools/mtxorbctl O=$(BUILD)/mtxorbctl/musl CC=musl-gcc CFLAGS='-Os -Werror' \
		LDFLAGS=-static
	@tools/testing/system/test-busybox $(BUILD)/mtxorbctl/musl/mtxorbctl

check-install: ## Check the packages with lintian, and installing into a DESTDIR
	@tools/testing/system/test-install

check-debian: ## Install and upgrade on fresh Debian systems, and hot-plug in QEMU [DEBIAN=]
	@tools/testing/system/test-debian $(or $(DEBIAN),12 13)

check-upgrades: ## Only upgrade each release's packages, with displays attached [DEBIAN=]
	@tools/testing/system/test-debian -u $(or $(DEBIAN),13)

check-debian-13:
	@tools/testing/system/test-debian -q 13
