#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Stands in for the test programs in a tree that cannot build them.

echo "1..0 # SKIP this tree's kselftest_harness.h is too old: the tests need its exit_code"
exit 4
