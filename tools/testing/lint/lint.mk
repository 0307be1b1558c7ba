# SPDX-License-Identifier: GPL-2.0

LINT_STEPS += lint-style lint-shell lint-build lint-mtxorbctl
.PHONY: lint-style lint-shell lint-build lint-mtxorbctl

lint-style: ## Run checkpatch --strict on all C
	@tools/testing/lint/lint-style

lint-shell: ## Run shellcheck on all scripts
	@tools/testing/lint/lint-shell

lint-build: ## Compile the driver for 6.1, 6.12 and latest with W=1 and sparse
	@tools/testing/lint/lint-build $(or $(KERNEL),6.1 6.12 latest)

lint-mtxorbctl: ## Hold the tool's folders to their order, and look for circles
	@$(MAKE) -s -C tools/mtxorbctl O=$(BUILD)/lint/mtxorbctl CFLAGS=-O0 objects
	@tools/testing/lint/lint-layers mtxorbctl $(BUILD)/lint/mtxorbctl
