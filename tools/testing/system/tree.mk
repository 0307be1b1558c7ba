# SPDX-License-Identifier: GPL-2.0

CI_STEPS += check-tree check-appliance
.PHONY: check-tree check-appliance

check-tree: ## Check the driver, its binding and its selftests in the kernel's tree
	@tools/testing/system/tree/test-hooks
	@tools/testing/system/tree/test-binding
	@tools/testing/system/tree/test-selftests
	@tools/testing/system/tree/test-builds

check-appliance: ## Check the options, the size, DKMS's removal and the builders' recipes
	@tools/testing/system/tree/test-options
	@tools/testing/system/tree/test-dkms
	@tools/testing/system/tree/test-recipes
