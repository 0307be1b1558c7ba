# SPDX-License-Identifier: GPL-2.0

CI_STEPS += test-tree test-appliance
.PHONY: test-tree test-appliance

test-tree: ## Test the driver, its binding and its selftests in the kernel's tree
	@tools/testing/system/tree/test-hooks
	@tools/testing/system/tree/test-binding
	@tools/testing/system/tree/test-selftests
	@tools/testing/system/tree/test-builds

test-appliance: ## Test the options, the size, DKMS's removal and the builders' recipes
	@tools/testing/system/tree/test-options
	@tools/testing/system/tree/test-dkms
	@tools/testing/system/tree/test-recipes
