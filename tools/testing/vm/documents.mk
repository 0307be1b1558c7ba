# SPDX-License-Identifier: GPL-2.0
#
# The references that selftests/documented.c holds the driver to.

GUEST_FILES += Documentation/ABI/testing/sysfs-class-mtxorb:/selftests/sysfs-class-mtxorb
GUEST_FILES += Documentation/driver-api/mtxorb/opcodes.rst:/selftests/opcodes.rst
