# SPDX-License-Identifier: GPL-2.0

CI_STEPS += check-tree
.PHONY: check-tree

check-tree: ## Check the in-tree builds and the device tree binding
	@tools/testing/tree/check-binding
	@tools/testing/tree/check-builds
