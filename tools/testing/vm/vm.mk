# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += test-emulator
.PHONY: test-emulator shell

test-emulator:
	@tools/testing/vm/check-emulator

shell: ## Boot the test guest and give a shell in it [KERNEL=]
	@tools/testing/vm/boot $(if $(filter debug,$(KERNEL)),,-t clients -t gpiod) \
		$(or $(KERNEL),6.12)

CI_STEPS += check-demo
.PHONY: check-demo

# The tour fails if a step does.
check-demo:
	@tools/testing/vm/demo </dev/null
