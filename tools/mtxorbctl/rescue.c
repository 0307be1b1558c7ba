// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl rescue: find a module that the driver cannot, and make it reachable again. */

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "module.h"
#include "mtxorbctl.h"
#include "port.h"

#define FACTORY_RATE_CODE	0x33
/* The first may only complete a command that was left unfinished. */
#define ATTEMPTS		2
/* A UART bears an error of 3% each way. */
#define SWEEP_PERCENT		4

static const unsigned int standard_rates[] = {
	FACTORY_BAUD, 9600, 115200, 57600, 38400, 76800, 28800, 14400, 4800, 2400, 1200,
};

struct rescue {
	struct module module;
	unsigned int only_baud;
	bool every_rate, store_unlock, yes;
	/* Set once queries alone have failed, so a module found now had the command lock. */
	bool unlocking;
};

/* Until the next power-up */
static void set_lock(struct module *module, uint8_t levels)
{
	module_command(module, MTXORB_OP_LOCK, MTXORB_LOCK_KEY1, MTXORB_LOCK_KEY2, levels);
}

static bool answers_at(struct rescue *rescue, unsigned int baud)
{
	bool likely = baud == (rescue->only_baud ?: FACTORY_BAUD);
	struct module *module = &rescue->module;

	if (!module_use_baud(module, baud))
		return false;
	for (int i = 0; rescue->unlocking && i < ATTEMPTS; i++)
		set_lock(module, 0);
	/* A slow answer at the likeliest rate must not pass for a lock. */
	return module_identify(module, likely ? 2 * ATTEMPTS : ATTEMPTS);
}

static unsigned int last_rate_that_works(struct rescue *rescue, unsigned int baud, int direction)
{
	int step = direction * (int)(baud / 100);

	for (int i = 0; i < 2 * SWEEP_PERCENT && answers_at(rescue, baud + step); i++)
		baud += step;
	return baud;
}

/* A hit may be at the edge of what the module bears, which is no place to store from. */
static bool sweep(struct rescue *rescue)
{
	for (unsigned int baud = MAX_BAUD; baud >= MIN_BAUD; baud -= baud * SWEEP_PERCENT / 100)
		if (answers_at(rescue, baud))
			return answers_at(rescue, (last_rate_that_works(rescue, baud, -1) +
						   last_rate_that_works(rescue, baud, 1)) / 2);
	return false;
}

static bool search(struct rescue *rescue)
{
	printf("Looking for %s module...\n", rescue->unlocking ? "a locked" : "a");
	if (rescue->only_baud)
		return answers_at(rescue, rescue->only_baud);
	for (size_t i = 0; i < ARRAY_SIZE(standard_rates); i++)
		if (answers_at(rescue, standard_rates[i]))
			return true;
	return rescue->every_rate && sweep(rescue);
}

/* Bytes at a wrong rate can look like commands, so the first round sends the fewest. */
static void find(struct rescue *rescue)
{
	struct module *module = &rescue->module;

	if (!search(rescue)) {
		rescue->unlocking = true;
		if (!search(rescue))
			errx(EXIT_NOT_FOUND,
			     "no module answers: check its power, return line and protocol jumpers%s",
			     rescue->every_rate ? "" : ", or try --every-rate");
	}
	if (!module_model(module))
		errx(EXIT_NOT_FOUND,
		     "type 0x%02x at %u baud is a graphic module or an unknown model; stored nothing",
		     module->type, module->baud);

	printf("Found %s with firmware %x.%x at %u baud%s.\n", module_model(module)->name,
	       module->version >> 4, module->version & 0xf, module->baud,
	       rescue->unlocking ? ", locked" : "");
}

static void interrupt_read(int signal)
{
	(void)signal;
}

static bool user_agrees(void)
{
	const struct sigaction action = { .sa_handler = interrupt_read };
	int answer;

	if (!isatty(STDIN_FILENO))
		return false;
	/* Ctrl-C means no, after which there is a lock to put back. */
	sigaction(SIGINT, &action, NULL);
	fputs("Go ahead? [y/N] ", stdout);
	fflush(stdout);
	answer = getchar();
	return answer == 'y' || answer == 'Y';
}

/* Announces the stores. Returns why they will not be made, or NULL. */
static const char *objection(struct rescue *rescue, bool unlock, bool rate)
{
	if (!module_eeprom_is_safe(&rescue->module))
		return "this firmware is too old or blank; set the rate by its jumpers";

	puts("To be stored in the module's EEPROM:");
	if (unlock)
		puts("  lock: none");
	if (rate)
		printf("  rate: %u baud\n", FACTORY_BAUD);
	return rescue->yes || user_agrees() ? NULL : "not confirmed (--yes confirms)";
}

static void lift_locks(struct module *module)
{
	/* With Remember on, lifting them would be stored. */
	module_command(module, MTXORB_OP_REMEMBER, 0);
	set_lock(module, 0);
}

static void store(struct module *module, bool unlock, bool rate)
{
	uint8_t type = module->type;

	/* An answer shows that it is still there, and not in the middle of a command. */
	if (!module_identify(module, ATTEMPTS) || module->type != type)
		errx(EXIT_NOT_STORED, "stored nothing: the module no longer answers");

	if (unlock)
		module_store(module, MTXORB_OP_SAVE_LOCK, MTXORB_LOCK_KEY1, MTXORB_LOCK_KEY2, 0);
	if (rate) {
		module_store(module, MTXORB_OP_BAUD, FACTORY_RATE_CODE);
		module_use_baud(module, FACTORY_BAUD);
	}
	if (!module_identify(module, 2 * ATTEMPTS))
		errx(EXIT_ERROR, "no answer at %u baud after storing; power-cycle it and try again",
		     FACTORY_BAUD);
}

static int mend(struct rescue *rescue)
{
	struct module *module = &rescue->module;
	bool unlock = rescue->unlocking || rescue->store_unlock;
	bool rate = module->baud != FACTORY_BAUD;
	const char *reason = unlock || rate ? objection(rescue, unlock, rate) : NULL;
	sigset_t all;

	if (reason) {
		/* Otherwise the next run would see no lock, and leave a stored one in place. */
		if (rescue->unlocking)
			set_lock(module, MTXORB_LOCK_COMMAND);
		errx(EXIT_NOT_STORED, "stored nothing: %s", reason);
	}

	/* Half a storing command would swallow whatever is sent next. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);

	if (module_eeprom_is_safe(module))
		lift_locks(module);
	if (unlock || rate)
		store(module, unlock, rate);

	printf("%s The module answers at %u baud.\n",
	       unlock || rate ? "Stored." : "Nothing needs storing.", FACTORY_BAUD);
	if (!unlock && module_eeprom_is_safe(module))
		puts("Any lock is lifted for now. If one returns at power-up, use --store-unlock.");
	return EXIT_OK;
}

static int run_rescue(int argc, char **argv)
{
	struct rescue rescue = {};
	int option;

	while ((option = next_option(argc, argv))) {
		if (option == 'b')
			rescue.only_baud = option_number("--baud", MIN_BAUD, MAX_BAUD);
		rescue.every_rate |= option == 'e';
		rescue.store_unlock |= option == 'u';
		rescue.yes |= option == 'y';
	}
	if (rescue.only_baud && rescue.every_rate)
		errx(EXIT_BAD_INPUT, "--baud and --every-rate exclude each other");

	setlinebuf(stdout);
	rescue.module.fd = port_take(operand(argc, argv, "a port, such as /dev/ttyUSB0"));
	find(&rescue);
	return mend(&rescue);
}

const struct command rescue_command = {
	.name = "rescue",
	.summary = "Find a module at an unknown rate, unlock it and restore 19200 baud",
	.arguments = "[--baud RATE | --every-rate] [--store-unlock] [--yes] PORT",
	.help = "It says what it will store in the module's EEPROM, and asks first.\n\n"
		"  --baud RATE     look at this rate only\n"
		"  --every-rate    look at non-standard rates too, which takes minutes\n"
		"  --store-unlock  store the unlocked state even if no lock was noticed\n"
		"  --yes           do not ask\n",
	.options = (const struct option[]) {
		{ "baud", required_argument, NULL, 'b' },
		{ "every-rate", no_argument, NULL, 'e' },
		{ "store-unlock", no_argument, NULL, 'u' },
		{ "yes", no_argument, NULL, 'y' },
		HELP_OPTION,
		{ }
	},
	.run = run_rescue,
};
