# SPDX-License-Identifier: GPL-2.0
#
# Tests of a whole system: how it is described, installed and switched off.

HOST_TESTS += test-overlays test-shutdown test-busybox
CI_STEPS += test-install test-debian-13
.PHONY: test-overlays test-shutdown test-busybox test-install test-debian test-debian-13
.PHONY: test-upgrades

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

test-install: ## Test the packages with lintian, and installing into a DESTDIR
	@tools/testing/system/test-install

test-debian: ## Install and upgrade on fresh Debian systems, and hot-plug in QEMU [DEBIAN=]
	@tools/testing/system/test-debian $(or $(DEBIAN),12 13)

test-upgrades: ## Only upgrade each release's packages, with displays attached [DEBIAN=]
	@tools/testing/system/test-debian -u $(or $(DEBIAN),13)

test-debian-13:
	@tools/testing/system/test-debian -q 13
