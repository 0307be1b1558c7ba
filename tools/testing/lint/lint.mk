# SPDX-License-Identifier: GPL-2.0

LINT_STEPS += lint-style lint-shell lint-build
.PHONY: lint-style lint-shell lint-build

lint-style: ## Run checkpatch --strict on all C
	@tools/testing/lint/check-style

lint-shell: ## Run shellcheck on all scripts
	@tools/testing/lint/check-shell

lint-build: ## Compile the driver for 6.1, 6.12 and latest with W=1 and sparse
	@tools/testing/lint/check-build $(or $(KERNEL),6.1 6.12 latest)
