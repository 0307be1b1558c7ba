# SPDX-License-Identifier: GPL-2.0

CI_TURNS += test-boards
.PHONY: test-boards

test-boards: overlays ## Test on QEMU's Raspberry Pi 3 (arm64) and 2 (armhf) [BOARD=]
	@tools/testing/system/test-boards
