/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The one header that a test program includes: kselftest_harness.h, with
 * fixtures that hand each test an emulated module as self->d.
 */
#ifndef RIG_H
#define RIG_H

#include <fcntl.h>
#include <kselftest_harness.h>

#include "display.h"

/* A failing wait must have the time to say what it saw. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT (180 * SLOWDOWN)

enum {
	BOUND	= 0,		/* the driver is bound when the test starts */
	UNBOUND	= 1 << 0,	/* the test binds it */
	ALONE	= 1 << 1,	/* no other test runs meanwhile */
	LAST	= 1 << 2,	/* alone and after all others, for what cannot be undone */
	WITH_PTY = 1 << 3,	/* skipped where "mtxorbctl pty" cannot run */
};

/* The tool learns of its clients by inotify, which a small kernel may lack. */
#define PTY_CAN_RUN() exists("/proc/sys/fs/inotify")

static inline bool skip_without_pty(struct __test_metadata *_metadata)
{
	if (!PTY_CAN_RUN())
		SKIP(return true, "needs CONFIG_INOTIFY_USER");
	return false;
}

struct rig_variant {
	const char *fixture, *name;
	const char *wiring, *model;
	unsigned int flags;
	struct rig_variant *next;
};

static struct rig_variant *rig_variants;
static struct __test_metadata *rig_test;
static pid_t rig_test_thread;

static inline void rig_leave_test(void)
{
	rig_test->exit_code = KSFT_FAIL;
	/* Only the test's own thread can jump to the teardown. */
	if (gettid() == rig_test_thread)
		__bail(true, rig_test);
}

static inline struct display *rig_setup(struct __test_metadata *_metadata,
					const struct rig_variant *variant,
					void (*prepare)(struct display *d))
{
	struct display *d;

	if (variant->flags & WITH_PTY && skip_without_pty(_metadata))
		return NULL;

	rig_test = _metadata;
	rig_test_thread = gettid();
	leave_test = rig_leave_test;

	d = display_take(variant->wiring, variant->model);
	if (prepare)
		prepare(d);
	if (variant->flags & UNBOUND)
		return d;

	/* The last of the driver's first commands may still be on the wire. */
	display_bind(d);
	if (!wait_emu(d, "idle", "1"))
		fail("the module on %s stays busy", d->port->name);
	return d;
}

/* A fixture whose function prepare(d) sets the module up before the driver meets it. */
#define DISPLAY_FIXTURE_WITH(name, flags, prepare)			\
	FIXTURE(name) { struct display *d; };				\
	FIXTURE_VARIANT(name) { struct rig_variant *rig; };		\
	FIXTURE_SETUP(name)						\
	{								\
		self->d = rig_setup(_metadata, variant->rig, prepare);	\
	}								\
	FIXTURE_TEARDOWN(name)						\
	{								\
		EXPECT_TRUE(displays_release());			\
	}								\
	enum { name##_rig_flags = (flags) }

#define DISPLAY_FIXTURE(name, flags) DISPLAY_FIXTURE_WITH(name, flags, NULL)

#define RIG_CONSTRUCTOR __attribute__((__constructor__))

/* Run a fixture's tests on one wiring and model, such as ON(text, i2c, ok204_25). */
#define ON(fixture, wiring, model)							\
	static struct rig_variant rig_##fixture##_##wiring##_##model = {		\
		#fixture, #wiring "_" #model, #wiring, #model, fixture##_rig_flags	\
	};										\
	static void RIG_CONSTRUCTOR rig_add_##fixture##_##wiring##_##model(void)	\
	{										\
		rig_##fixture##_##wiring##_##model.next = rig_variants;			\
		rig_variants = &rig_##fixture##_##wiring##_##model;			\
	}										\
	FIXTURE_VARIANT_ADD(fixture, wiring##_##model) { &rig_##fixture##_##wiring##_##model }

/* The four main models with a keypad, which are also those with 1-Wire. */
#define ON_KEYPAD_MODELS(fixture, wiring)	\
	ON(fixture, wiring, ok204_25);		\
	ON(fixture, wiring, lk404_25);		\
	ON(fixture, wiring, vk202_25);		\
	ON(fixture, wiring, lk204_7t_1u)

#define ON_EVERY_MODEL(fixture, wiring)		\
	ON_KEYPAD_MODELS(fixture, wiring);	\
	ON(fixture, wiring, oled0821)

/* One wiring for each of the driver's bus modules. */
#define ON_EVERY_BUS(fixture, model)		\
	ON(fixture, serdev, model);		\
	ON(fixture, i2c, model);		\
	ON(fixture, usb, model)

/* Every model on serdev, and another model on each of the other wirings. */
#define ON_MODELS_AND_WIRINGS(fixture)		\
	ON_EVERY_MODEL(fixture, serdev);	\
	ON(fixture, i2c, lk204_7t_1u);		\
	ON(fixture, i2c_new, ok204_25);		\
	ON(fixture, smbus, vk202_25);		\
	ON(fixture, uart, lk404_25);		\
	ON(fixture, usb, lk204_7t_1u)

static inline void rig_list_case(const char *fixture, const char *variant, const char *test)
{
	const struct rig_variant *v = rig_variants;
	enum phase phase = PHASE_ALONE;

	while (v && (strcmp(v->fixture, fixture) || strcmp(v->name, variant)))
		v = v->next;
	if (v && !(v->flags & ALONE))
		phase = PHASE_TOGETHER;
	if (v && v->flags & LAST)
		phase = PHASE_LAST;
	printf("%s%s%s.%s %s %s %d\n", fixture, variant[0] ? "." : "", variant, test,
	       v ? v->wiring : "-", v ? model_find(v->model)->name : "-", phase);
}

/* For the runner: a line of NAME WIRING MODEL PHASE for each case. */
static inline int rig_list_cases(void)
{
	struct __fixture_variant_metadata no_variant = { .name = "" };

	for (struct __fixture_metadata *f = __fixture_list; f; f = f->next)
		for (struct __test_metadata *t = f->tests; t; t = t->next)
			for (typeof(f->variant) v = f->variant ?: &no_variant; v; v = v->next)
				rig_list_case(f->name, v->name, t->name);
	return KSFT_PASS;
}

static inline void rig_skip_unless_equipped(const char *program)
{
	const char *manual = "Documentation/driver-api/mtxorb/kernel-tree.rst";
	const struct port *ports;

	/* The tests load modules and open devices, so none may start on a real machine. */
	if (!ports_list(&ports))
		ksft_exit_skip("no emulated displays in /etc/mtxorb/ports: see %s\n", manual);
	if (program && shell("command -v %s >/dev/null", program))
		ksft_exit_skip("%s is not in the path: see %s\n", program, manual);
}

static inline int rig_main(int argc, char **argv, const char *program)
{
	const char *option = argc == 2 ? argv[1] : "";

	if (!strcmp(option, "--cases"))
		return rig_list_cases();
	if (strcmp(option, "-h") && strcmp(option, "-l"))
		rig_skip_unless_equipped(program);
	return test_harness_run(argc, argv);
}

/* For the tests of a program that a kernel tree does not have. */
#define TEST_HARNESS_MAIN_NEEDING(program) \
	int main(int argc, char **argv) { exit(rig_main(argc, argv, program)); }

#undef TEST_HARNESS_MAIN
#define TEST_HARNESS_MAIN TEST_HARNESS_MAIN_NEEDING(NULL)

#endif
