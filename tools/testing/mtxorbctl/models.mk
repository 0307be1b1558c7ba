# SPDX-License-Identifier: GPL-2.0
#
# The lists that must follow the driver's model table.

HOST_TESTS += test-model-lists
.PHONY: test-model-lists

test-model-lists: mtxorbctl
	@tools/testing/mtxorbctl/test-model-lists $(BUILD)/mtxorbctl/host/mtxorbctl
