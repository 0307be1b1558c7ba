# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# Sourced by the scripts in this folder.

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/packaging/shell.sh"

version=$(package_version)
