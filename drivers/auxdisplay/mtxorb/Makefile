# SPDX-License-Identifier: GPL-2.0

# Outside the kernel tree there is no Kconfig run, so this part does its work.
# kbuild also reads this file to clean and for modpost, which need none of it.
ifneq ($(and $(KBUILD_EXTMOD),$(filter %/Makefile.build,$(MAKEFILE_LIST))),)

# $(call mtxorb-given,OPTION,ON): ON or n as the builder chose, else nothing.
mtxorb-given = $(if $(filter-out undefined,$(origin $(1))),$(or $(filter $(2) n,$(or $($(1)),n)), \
	$(error $(1) must be $(2) or n outside the kernel tree, not $($(1)))))

# $(call mtxorb-choose,OPTION,ON,NEEDED,FEATURE): ON if it is wanted and the kernel allows it.
mtxorb-choose = $(if $(filter n,$(call mtxorb-given,$(1),$(2))),,$(if $($(3)),$(2),$(if $($(1)), \
	$(error $(1)=$(2) needs a kernel with $(3)), \
	$(info mtxorb: leaving out $(4), which needs a kernel with $(3)))))

# $(call mtxorb-option,SUFFIX,ON,NEEDED,FEATURE)
mtxorb-option = $(eval override CONFIG_MTXORB_$(1) := \
	$(strip $(call mtxorb-choose,CONFIG_MTXORB_$(1),$(2),CONFIG_$(3),$(4))))

ifeq ($(call mtxorb-given,CONFIG_MTXORB,m),n)
$(foreach part,SERDEV TTY I2C KUNIT_TEST,$(eval override CONFIG_MTXORB_$(part) :=))
else
CONFIG_MTXORB := m
CONFIG_MTXORB_SMALL ?= n
CONFIG_MTXORB_KUNIT_TEST ?= n
$(if $(CONFIG_NLS),,$(error mtxorb needs a kernel with CONFIG_NLS))
$(if $(filter-out n,$(CONFIG_MTXORB_CHARLCD)), \
	$(error CONFIG_MTXORB_CHARLCD works only in the kernel tree: see add-to-kernel))

$(call mtxorb-option,SERDEV,m,SERIAL_DEV_BUS,serial ports that firmware describes)
$(call mtxorb-option,TTY,m,TTY,USB and other ttys)
$(call mtxorb-option,I2C,m,I2C,I2C)
$(call mtxorb-option,KEYPAD,y,INPUT,the keypad)
$(call mtxorb-option,W1,y,W1,1-Wire)
$(call mtxorb-option,GPIO,y,GPIOLIB,the GPIO chip)
$(call mtxorb-option,LEDS,y,LEDS_CLASS,the LED devices)
$(call mtxorb-option,BACKLIGHT,y,BACKLIGHT_CLASS_DEVICE,the backlight device)
$(call mtxorb-option,NVMEM,y,NVMEM,the customer data)
$(call mtxorb-option,HWMON,y,HWMON,the fans)
$(call mtxorb-option,IDLE,y,MTXORB,idling)
$(call mtxorb-option,LAYERS,y,MTXORB,alerts and a row for the message)
$(call mtxorb-option,SMALL,y,MTXORB,the small tables)
$(call mtxorb-option,KUNIT_TEST,m,KUNIT,the unit tests)
$(if $(CONFIG_MTXORB_SERDEV)$(CONFIG_MTXORB_TTY)$(CONFIG_MTXORB_I2C),, \
	$(error mtxorb needs at least one bus: CONFIG_MTXORB_SERDEV, _TTY or _I2C))

# A kernel that has the driver in its tree defines these macros itself, for good.
mtxorb-in-kernel := $(shell grep '^CONFIG_MTXORB_' $(objtree)/include/config/auto.conf)
mtxorb-macros := $(addprefix CONFIG_MTXORB_,KEYPAD W1 GPIO LEDS BACKLIGHT NVMEM HWMON IDLE \
	LAYERS SMALL)
ccflags-y += $(strip $(foreach macro,$(mtxorb-macros), \
	$(if $($(macro)),-D$(macro)=1,$(if $(filter $(macro)=y,$(mtxorb-in-kernel)), \
		$(error $(macro) is set in this kernel's own configuration: unset it there)))))
endif

ccflags-y += -I$(src)/../../../include
endif

# For compat.h: $(call mtxorb-if-callback,HEADER,MEMBER,MACRO) defines MACRO if it is declared.
mtxorb-if-callback = $(if $(shell grep -lsw '[*]$(2)' $(srctree)/include/linux/$(1)),-D$(3))
mtxorb-features := $(call mtxorb-if-callback,i2c.h,probe_new,MTXORB_HAVE_PROBE_NEW) \
		   $(call mtxorb-if-callback,backlight.h,check_fb,MTXORB_HAVE_CHECK_FB)
ccflags-y += $(mtxorb-features)

obj-$(CONFIG_MTXORB)			+= mtxorb.o
mtxorb-y				:= core.o debugfs.o events.o health.o probe.o replug.o \
					   sysfs.o
mtxorb-y				+= models/commands.o models/models.o models/sets.o
mtxorb-y				+= link/await.o link/clock.o link/eeprom.o link/greet.o \
					   link/inbox.o link/keys.o link/link.o link/pace.o \
					   link/parser.o link/port.o link/query.o link/wire.o
mtxorb-y				+= text/chars/charset.o text/chars/decoder.o \
					   text/chars/font.o text/chars/unidata.o
mtxorb-y				+= text/screen/drawing.o text/screen/marquee.o \
					   text/screen/put-char.o text/screen/screen.o
mtxorb-y				+= text/paint/frame.o text/paint/glass.o \
					   text/paint/painter.o
mtxorb-y				+= text/terminal/ansi.o text/terminal/charlcd-escapes.o \
					   text/terminal/escape.o text/terminal/layout.o \
					   text/terminal/symbol.o text/terminal/terminal.o
mtxorb-y				+= text/chardev.o text/lcd-owner.o text/message.o \
					   text/notice.o text/text.o
mtxorb-y				+= settings/light.o settings/properties.o \
					   settings/settings.o settings/stored.o settings/sysfs.o \
					   settings/sysfs-stored.o settings/sysfs-text.o \
					   settings/values.o
mtxorb-y				+= io/io.o
mtxorb-$(CONFIG_MTXORB_CHARLCD)		+= text/charlcd.o
mtxorb-$(CONFIG_MTXORB_KEYPAD)		+= io/keypad.o io/remap.o
mtxorb-$(CONFIG_MTXORB_W1)		+= io/w1.o io/w1-drain.o io/w1-search.o link/onewire.o
mtxorb-$(CONFIG_MTXORB_GPIO)		+= io/gpio.o
mtxorb-$(CONFIG_MTXORB_LEDS)		+= io/color.o io/leds.o
mtxorb-$(CONFIG_MTXORB_BACKLIGHT)	+= io/backlight.o
mtxorb-$(CONFIG_MTXORB_NVMEM)		+= io/nvmem.o
mtxorb-$(CONFIG_MTXORB_HWMON)		+= io/fans.o link/tachometer.o
mtxorb-$(CONFIG_MTXORB_IDLE)		+= idle.o keys.o settings/dim.o
mtxorb-$(CONFIG_MTXORB_LAYERS)		+= alert.o keys.o text/screen/pages.o

obj-$(CONFIG_MTXORB_SERDEV)		+= mtxorb-serdev.o
mtxorb-serdev-y				:= bus/serdev.o
obj-$(CONFIG_MTXORB_TTY)		+= mtxorb-tty.o
mtxorb-tty-y				:= bus/linger.o bus/tty.o
obj-$(CONFIG_MTXORB_I2C)		+= mtxorb-i2c.o
mtxorb-i2c-y				:= bus/i2c.o

obj-$(CONFIG_MTXORB_KUNIT_TEST)		+= mtxorb-test.o
mtxorb-test-y				:= tests/pure.o tests/charset.o tests/painter.o \
					   tests/parser.o tests/remember.o tests/terminal.o \
					   tests/values.o
