# SPDX-License-Identifier: GPL-2.0

CI_STEPS += check-tree
.PHONY: check-tree

check-tree: ## Check the driver, its binding and its selftests in the kernel's tree
	@tools/testing/tree/check-hooks
	@tools/testing/tree/check-binding
	@tools/testing/tree/check-selftests
	@tools/testing/tree/check-builds
