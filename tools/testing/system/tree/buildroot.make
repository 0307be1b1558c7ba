# SPDX-License-Identifier: GPL-2.0
#
# For test-recipes: what Buildroot does with a local package that has a kernel module.

qstrip = $(strip $(subst ",,$(1)))
TARGET_MAKE_ENV = PATH="$(PATH)"
TARGET_CONFIGURE_OPTS = $(TARGET_MAKE_ENV) CC="$(CROSS)gcc" LD="$(CROSS)ld" \
	CPPFLAGS="-D_FILE_OFFSET_BITS=64" CFLAGS="-O0" LDFLAGS=""
LINUX_MAKE_FLAGS = ARCH=arm64 INSTALL_MOD_PATH=$(TARGET_DIR) CROSS_COMPILE="$(CROSS)" \
	DEPMOD=true INSTALL_MOD_STRIP=1
kernel_make = $(MAKE) -C $(LINUX_DIR) $(LINUX_MAKE_FLAGS) $(MTXORB_MODULE_MAKE_OPTS) \
	PWD=$(@D)/. M=$(@D)/.

include $(BR2_EXTERNAL_MTXORB_PATH)/external.mk

site:
	@echo $(MTXORB_SITE)

%/.stamp_built:
	$(MTXORB_BUILD_CMDS)
	$(kernel_make) modules

%/.stamp_target_installed:
	$(MTXORB_INSTALL_TARGET_CMDS)
	$(if $(BR2_INIT_BUSYBOX),$(MTXORB_INSTALL_INIT_SYSV))
	$(if $(BR2_INIT_OPENRC),$(MTXORB_INSTALL_INIT_OPENRC))
	$(kernel_make) modules_install
