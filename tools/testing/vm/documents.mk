# SPDX-License-Identifier: GPL-2.0
#
# The references that selftests/abi-and-opcodes.c and models.c hold the driver to.

GUEST_FILES += Documentation/ABI/testing/sysfs-class-mtxorb:/selftests/sysfs-class-mtxorb
GUEST_FILES += Documentation/driver-api/mtxorb/opcodes.rst:/selftests/opcodes.rst
GUEST_FILES += Documentation/admin-guide/auxdisplay/mtxorb/models.rst:/selftests/models.rst

# The pages whose commands selftests/recipes.c runs, and the sudo that they call.
GUEST_FILES += README.md:/manual/README.md $(BUILD)/sudo/%/sudo
GUEST_FILES += $(foreach page,$(wildcard Documentation/admin-guide/auxdisplay/mtxorb/*.rst), \
		 $(page):/manual/$(notdir $(page)))

# What selftests/byte-goals.c replays
GUEST_FILES += $(foreach file,$(wildcard tools/testing/bench/workloads/*.txt), \
		 $(file):/selftests/workloads/$(notdir $(file)))
