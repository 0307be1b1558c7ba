# SPDX-License-Identifier: GPL-2.0
#
# What mtxorbctl does without a module.

HOST_TESTS += test-command-line
.PHONY: test-command-line

test-command-line: mtxorbctl
	@tools/testing/mtxorbctl/test-command-line $(BUILD)/mtxorbctl/host/mtxorbctl
