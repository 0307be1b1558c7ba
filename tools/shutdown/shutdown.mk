# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += test-shutdown
.PHONY: test-shutdown

test-shutdown: overlays
	@tools/shutdown/check
