# SPDX-License-Identifier: GPL-2.0

HOST_TESTS += test-emulator
.PHONY: test-emulator shell

test-emulator:
	@tools/testing/vm/test-emulator

shell: ## Boot the test guest and give a shell in it [KERNEL=]
	@tools/testing/vm/boot $(if $(filter debug,$(KERNEL)),,-t clients -t gpiod) \
		$(or $(KERNEL),6.12)

CI_TURNS += test-stalled
CI_STEPS += test-harness test-demo
.PHONY: test-stalled test-harness test-demo

# A sample of the tests that depend most on the driver's timeouts
test-stalled:
	@$(MAKE) test STALL=1 KERNEL=6.12 TEST='i2c link-pacing link-bad-replies link-loss'

test-harness:
	@tools/testing/vm/test-harness

# The tour fails if a step does.
test-demo:
	@CLOCK=guest tools/testing/vm/demo </dev/null
	@CLOCK=guest MODEL=lk202-24-usb tools/testing/vm/demo </dev/null
	@CLOCK=guest MODEL=lk204-25 FIRMWARE=1.9 tools/testing/vm/demo </dev/null
	@CLOCK=guest MODEL=adafruit-backpack SIZE=20x4 tools/testing/vm/demo </dev/null
	@CLOCK=guest MODEL=mos SIZE=20x2 tools/testing/vm/demo </dev/null
