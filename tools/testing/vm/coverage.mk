# SPDX-License-Identifier: GPL-2.0

.PHONY: coverage

# A failed test must not withhold the figures of a long run, but it fails the target.
coverage: ## Run test-debug, and print the driver's line coverage [TEST=]
	@rm -rf $(BUILD)/logs/debug*/gcov
	@$(MAKE) test-debug GCOV=1; status=$$?; tools/testing/vm/report-coverage && exit $$status
