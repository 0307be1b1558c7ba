// SPDX-License-Identifier: GPL-2.0
/* mtxorbctl rescue: find a module that the driver cannot, and make it reachable again. */

#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "common/command.h"
#include "common/signals.h"
#include "port/port.h"
#include "port/search.h"
#include "port/usb-ids.h"

#define ATTEMPTS	4

struct rescue {
	struct search search;
	bool keep_rate, store_unlock, yes;
};

/* Says what is true of the EEPROM, when the run ends without the stores that it came for. */
static int give_up(const struct search *search, enum exit_status status, const char *reason)
{
	if (search->lock == LOCK_UNTOUCHED) {
		warnx("stored nothing: %s", reason);
	} else {
		warnx("%s", reason);
		warnx("if Remember was on, the module has stored each change of its lock");
	}
	return status;
}

/* Otherwise the next run would see no lock, and would leave a stored one in place. */
static int put_back_and_give_up(struct search *search, enum exit_status status, const char *reason)
{
	if (search->lock == LOCK_SEEN) {
		module_set_lock(&search->module, MTXORB_LOCK_COMMAND);
		puts("The command lock is put back. Any other lock stays lifted.");
	} else if (search->lock == LOCK_UNSURE) {
		puts("Any lock stays lifted. If one returns at power-up, run this again.");
	}
	return give_up(search, status, reason);
}

static bool can_store(const struct module *module)
{
	return module_has(module, MTXORB_CMD_SAVE_LOCK) && module_has(module, MTXORB_CMD_BAUD);
}

/* No run can mend such a board for good, so a lock that was lifted stays lifted. */
static int spare_module(const struct search *search, bool rate)
{
	unsigned int features = module_commands(&search->module).features;

	if (features & MTXORB_HAS_ONE_RATE) {
		printf("Nothing needs storing. This model has no lock, and only %u baud.\n",
		       FACTORY_BAUD);
		return EXIT_OK;
	}
	if (search->lock != LOCK_UNTOUCHED)
		puts("Any lock is lifted until the next power-up.");
	if (rate)
		printf("Set the rate by the module's jumpers, or attach it with --baud %u.\n",
		       search->module.baud);
	if (features & MTXORB_MAY_LACK_COMMANDS)
		return give_up(search, EXIT_NOT_STORED, "it is not known how this model stores");
	return give_up(search, EXIT_NOT_STORED, "this firmware is too old or blank to store on");
}

static bool user_agrees(void)
{
	struct pollfd sources[] = {
		{ .fd = STDIN_FILENO, .events = POLLIN },
		{ .fd = signals_fd(), .events = POLLIN },
	};
	int answer;

	if (!isatty(STDIN_FILENO))
		return false;
	fputs("Go ahead? [y/N] ", stdout);
	fflush(stdout);
	if (poll(sources, ARRAY_SIZE(sources), -1) < 0 || sources[1].revents) {
		/* Here Ctrl-C is just a way to say no. */
		signals_forget(SIGINT);
		putchar('\n');
		return false;
	}
	answer = getchar();
	return answer == 'y' || answer == 'Y';
}

static bool stores_are_confirmed(const struct rescue *rescue, bool unlock, bool rate)
{
	puts("To be stored in the module's EEPROM:");
	if (unlock)
		puts("  lock: none");
	if (rate)
		printf("  rate: %u baud\n", FACTORY_BAUD);
	return (rescue->yes || user_agrees()) && !signals_pending();
}

static void lift_locks(struct module *module)
{
	/* With Remember on, lifting them would be stored. */
	module_command(module, MTXORB_OP_REMEMBER, 0);
	module_set_lock(module, 0);
}

static int store(struct search *search, bool unlock, bool rate)
{
	struct module *module = &search->module;
	uint8_t type = module->type;

	/* An answer shows that it is still there, and not in the middle of a command. */
	if (!module_identify(module, ATTEMPTS) || module->type != type)
		return give_up(search, EXIT_NOT_STORED, "the module no longer answers");

	lift_locks(module);
	if (unlock)
		module_store(module, MTXORB_OP_SAVE_LOCK, MTXORB_LOCK_KEY1, MTXORB_LOCK_KEY2, 0);
	if (rate)
		module_store_baud(module, FACTORY_BAUD);
	if (!module_identify(module, ATTEMPTS))
		errx(EXIT_ERROR, "no answer at %u baud after storing; power-cycle it and try again",
		     module->baud);
	return EXIT_OK;
}

static int mend(struct rescue *rescue)
{
	struct search *search = &rescue->search;
	struct module *module = &search->module;
	bool unlock = search->lock != LOCK_UNTOUCHED || rescue->store_unlock;
	bool rate = module->baud != FACTORY_BAUD && !rescue->keep_rate;

	if (unlock || rate) {
		int status;

		if (!can_store(module))
			return spare_module(search, rate);
		if (!stores_are_confirmed(rescue, unlock, rate))
			return put_back_and_give_up(search, EXIT_NOT_STORED,
						    "not confirmed (--yes confirms)");
		status = store(search, unlock, rate);
		if (status)
			return status;
	} else if (can_store(module)) {
		lift_locks(module);
	}

	printf("%s The module answers at %u baud.\n",
	       unlock || rate ? "Stored." : "Nothing needs storing.", module->baud);
	if (!unlock && can_store(module))
		puts("Any lock is lifted for now. If one returns at power-up, use --store-unlock.");
	return EXIT_OK;
}

static int find_and_mend(struct rescue *rescue)
{
	static const char * const lock_notes[] = {
		[LOCK_UNTOUCHED] = "",
		[LOCK_UNSURE] = ", perhaps locked",
		[LOCK_SEEN] = ", locked",
	};
	struct search *search = &rescue->search;
	struct module *module = &search->module;
	bool found = search_for_module(search);
	char reason[80];

	if (!found && signals_pending())
		return EXIT_ERROR;
	if (!found)
		errx(EXIT_NOT_FOUND,
		     "no module answers: check its power, return line and protocol jumpers%s",
		     search->every_rate ? "" : ", or try --every-rate");
	if (!module_model(module)) {
		snprintf(reason, sizeof(reason), "type 0x%02x at %u baud is %s", module->type,
			 module->baud, module_why_no_model(module));
		return put_back_and_give_up(search, EXIT_NOT_FOUND, reason);
	}

	printf("Found %s with firmware %x.%x at %u baud%s.\n",
	       model_label(module_model(module)), module->version >> 4, module->version & 0xf,
	       module->baud, lock_notes[search->lock]);
	if (signals_pending())
		return put_back_and_give_up(search, EXIT_ERROR, "interrupted");
	return mend(rescue);
}

static int run_rescue(int argc, char **argv)
{
	struct rescue rescue = {};
	const char *path;
	int option;

	while ((option = next_option(argc, argv))) {
		if (option == 'b')
			rescue.search.only_baud = option_number("--baud", MIN_BAUD, MAX_BAUD);
		rescue.search.every_rate |= option == 'e';
		rescue.keep_rate |= option == 'k';
		rescue.store_unlock |= option == 'u';
		rescue.yes |= option == 'y';
	}
	if (rescue.search.only_baud && rescue.search.every_rate)
		errx(EXIT_BAD_INPUT, "--baud and --every-rate exclude each other");

	setlinebuf(stdout);
	/* No signal may leave half a command in the module, a lock lifted or the port raw. */
	signals_hold();
	path = operand(argc, argv, "a port, such as /dev/ttyUSB0");
	rescue.search.module.fd = port_take(path);
	usb_require_answers(rescue.search.module.fd, path);
	return find_and_mend(&rescue);
}

const struct command rescue_command = {
	.name = "rescue",
	.summary = "Find a module at an unknown rate, unlock it and restore 19200 baud",
	.arguments = "[--baud RATE | --every-rate] [--keep-rate] [--store-unlock] [--yes] PORT",
	.help = "It says what it will store in the module's EEPROM, and asks first.\n\n"
		"  --baud RATE     look at this rate only\n"
		"  --every-rate    look at non-standard rates too, which takes minutes\n"
		"  --keep-rate     leave the module at the rate that it has\n"
		"  --store-unlock  store the unlocked state even if no lock was noticed\n"
		"  -y, --yes       do not ask\n",
	.options = (const struct option[]) {
		{ "baud", required_argument, NULL, 'b' },
		{ "every-rate", no_argument, NULL, 'e' },
		{ "keep-rate", no_argument, NULL, 'k' },
		{ "store-unlock", no_argument, NULL, 'u' },
		{ "yes", no_argument, NULL, 'y' },
		HELP_OPTION,
		{ }
	},
	.run = run_rescue,
};
