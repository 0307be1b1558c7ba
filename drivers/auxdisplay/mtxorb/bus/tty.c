// SPDX-License-Identifier: GPL-2.0
/* Matrix Orbital displays on any tty, USB among them, through a line discipline. */

#include <linux/capability.h>
#include <linux/module.h>
#include <linux/mtxorb.h>
#include <linux/poll.h>
#include <linux/serial.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/tty.h>

#include "../compat.h"
#include "linger.h"

/* Its jiffies fit a long on any machine. */
#define LINGER_MAX_SECONDS	(7 * 24 * 60 * 60)
/* Between the questions to a silent port that a display may be waiting for. */
#define ASK_AGAIN_JIFFIES	HZ

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "Number of the line discipline (default: 29)");

/* What a module may be unable to tell of itself. */
struct mtxorb_tty_facts {
	char model[24];
	char size[12];
	bool no_return_line;
};

static struct mtxorb_tty_facts usual_facts;
module_param_string(model, usual_facts.model, sizeof(usual_facts.model), 0644);
MODULE_PARM_DESC(model, "Model of the displays attached from now on (default: ask them)");
module_param_string(size, usual_facts.size, sizeof(usual_facts.size), 0644);
MODULE_PARM_DESC(size, "Their size, such as 20x4, if they come in several and cannot tell");
module_param_named(no_return_line, usual_facts.no_return_line, bool, 0644);
MODULE_PARM_DESC(no_return_line, "Try no other rate on the ports attached from now on");

/* The rest apply once, and only to the named tty, so that no other display gets them. */
static char next_tty[sizeof_field(struct tty_struct, name)];
module_param_string(tty, next_tty, sizeof(next_tty), 0644);
MODULE_PARM_DESC(tty, "The tty, such as ttyUSB0, for tty_*, identity, location, port_name, linger");

static struct mtxorb_tty_facts next_facts;
module_param_string(tty_model, next_facts.model, sizeof(next_facts.model), 0644);
MODULE_PARM_DESC(tty_model, "Like model, for that tty alone");
module_param_string(tty_size, next_facts.size, sizeof(next_facts.size), 0644);
MODULE_PARM_DESC(tty_size, "Like size, for that tty alone");
module_param_named(tty_no_return_line, next_facts.no_return_line, bool, 0644);
MODULE_PARM_DESC(tty_no_return_line, "Like no_return_line, for that tty alone");

static struct mtxorb_linger next_terms;
module_param_string(identity, next_terms.identity, sizeof(next_terms.identity), 0644);
MODULE_PARM_DESC(identity, "Names that tty's hardware, to match a display that lingers");
module_param_string(location, next_terms.location, sizeof(next_terms.location), 0644);
MODULE_PARM_DESC(location, "Names that tty's socket, to tell clones apart and to match a spare");
module_param_string(port_name, next_terms.port_name, sizeof(next_terms.port_name), 0644);
MODULE_PARM_DESC(port_name, "A name for that tty, by which its display's lingering can be ended");
module_param_named(linger, next_terms.seconds, int, 0644);
MODULE_PARM_DESC(linger, "Seconds for which that tty's display outlives it; -1 for ever");

/**
 * struct mtxorb_tty - an attached port
 * @tty: the port
 * @lock: protects @mo from the receiver and from a hang-up; only @probe_work changes it
 * @mo: the display
 * @probe_work: registers it; no reply can arrive until the discipline's open returns
 * @facts: the parameters, as they were on attaching
 * @terms: likewise
 * @config: what the core is told of all that
 * @hung_up: the port has gone, as opposed to being given back
 * @status: -EINPROGRESS until the work has finished for good, then its result
 */
struct mtxorb_tty {
	struct tty_struct *tty;
	spinlock_t lock;	/* see above */
	struct mtxorb *mo;
	struct delayed_work probe_work;
	struct mtxorb_tty_facts facts;
	struct mtxorb_linger terms;
	struct mtxorb_config config;
	bool hung_up;
	int status;
};

/* On the last close, the port is shut down before the discipline hears of it. */
static bool port_is_going(struct tty_struct *tty)
{
	return READ_ONCE(tty->closing) || tty_io_error(tty);
}

static int mtxorb_tty_write(void *bus, const u8 *bytes, size_t len)
{
	struct tty_struct *tty = bus;
	struct mtxorb_tty *port = tty->disc_data;
	int ret = -ENODEV;

	/*
	 * The mutex holds the shutdown off. A write in the middle of it would
	 * enable a UART's interrupt, whose handler is gone by then.
	 */
	mutex_lock(&tty->port->mutex);
	if (port_is_going(tty))
		mtxorb_disconnect(port->mo);
	else
		ret = tty->ops->write(tty, bytes, len);
	mutex_unlock(&tty->port->mutex);
	return ret;
}

/* A classic UART divides its clock by a whole number, but does not report the rounded rate. */
static unsigned int real_baud(struct tty_struct *tty)
{
	unsigned int baud = tty_get_baud_rate(tty);
	struct serial_struct info = {};

	if (!baud || !tty->ops->get_serial || tty->ops->get_serial(tty, &info) ||
	    info.type < PORT_8250 || info.type > PORT_16750 || info.baud_base <= 0)
		return baud;
	return info.baud_base / max(DIV_ROUND_CLOSEST(info.baud_base, (int)baud), 1);
}

/* Sets 8N1 without flow control as well, whatever the port was attached with. */
static unsigned int mtxorb_tty_set_baud(void *bus, unsigned int baud)
{
	struct tty_struct *tty = bus;
	struct ktermios termios;

	if (port_is_going(tty))
		return 0;
	tty_wait_until_sent(tty, HZ);

	down_read(&tty->termios_rwsem);
	termios = tty->termios;
	up_read(&tty->termios_rwsem);

	/* Without these two, a UART passes framing errors and breaks on as good bytes. */
	termios.c_iflag = INPCK | BRKINT;
	termios.c_oflag = 0;
	termios.c_cflag &= ~(CBAUD | CIBAUD | CSIZE | CSTOPB | PARENB | CRTSCTS);
	termios.c_cflag |= CS8 | CREAD | CLOCAL;
	tty_termios_encode_baud_rate(&termios, baud, baud);
	tty_set_termios(tty, &termios);
	return real_baud(tty);
}

static const struct mtxorb_bus_ops mtxorb_tty_bus_ops = {
	.write = mtxorb_tty_write,
	.set_baud = mtxorb_tty_set_baud,
};

/* Returns -EINPROGRESS if this is to be tried again. */
static int find_display(struct mtxorb_tty *port)
{
	struct mtxorb *newcomer = port->mo, *mo;
	enum mtxorb_claim claim;
	int err;

	mo = mtxorb_linger_find(&port->terms, newcomer, &port->config, &claim);
	if (!mo)
		return mtxorb_register(newcomer, &port->config);
	if (IS_ERR(mo)) {
		err = PTR_ERR(mo);
		port->config.was_silent |= err == -ENXIO;
		return err == -ENXIO || err == -EAGAIN ? -EINPROGRESS : err;
	}

	spin_lock_irq(&port->lock);
	port->mo = mo;
	spin_unlock_irq(&port->lock);

	err = mtxorb_reattach(mo, newcomer, &port->config, claim);
	if (err)
		mtxorb_unregister(mo);
	mtxorb_put(newcomer);
	return err;
}

static void probe_work(struct work_struct *work)
{
	struct mtxorb_tty *port = container_of(work, struct mtxorb_tty, probe_work.work);
	int status = find_display(port);

	if (status == -EINPROGRESS) {
		queue_delayed_work(system_freezable_wq, &port->probe_work, ASK_AGAIN_JIFFIES);
		return;
	}
	WRITE_ONCE(port->status, status);
	wake_up_interruptible(&port->tty->read_wait);
}

static void make_config(struct mtxorb_tty *port)
{
	const char *name = strim(port->facts.model), *given_size = strim(port->facts.size);

	port->config = (struct mtxorb_config) {
		.model = *name ? name : NULL,
		.size = *given_size ? given_size : NULL,
		.baud = tty_get_baud_rate(port->tty),
		.no_return_line = port->facts.no_return_line,
		.may_return = port->terms.seconds,
		.hint = *name ? NULL : "; with no return line, name it in mtxorb_tty.model",
	};
}

static void take_next_facts(struct mtxorb_tty_facts *facts)
{
	if (*skip_spaces(next_facts.model))
		strscpy(facts->model, next_facts.model, sizeof(facts->model));
	if (*skip_spaces(next_facts.size))
		strscpy(facts->size, next_facts.size, sizeof(facts->size));
	facts->no_return_line |= next_facts.no_return_line;
}

static void take_next_terms(struct mtxorb_linger *terms)
{
	strscpy(terms->identity, strim(next_terms.identity), sizeof(terms->identity));
	strscpy(terms->port_name, strim(next_terms.port_name), sizeof(terms->port_name));
	if (*terms->identity) {
		terms->seconds = min(next_terms.seconds, LINGER_MAX_SECONDS);
		strscpy(terms->location, strim(next_terms.location), sizeof(terms->location));
	}
}

static void take_parameters(struct mtxorb_tty *port)
{
	kernel_param_lock(THIS_MODULE);
	port->facts = usual_facts;
	if (sysfs_streq(next_tty, port->tty->name)) {
		take_next_facts(&port->facts);
		/* A pseudo-terminal has no device, and is never the same one twice. */
		if (port->tty->dev)
			take_next_terms(&port->terms);
		next_tty[0] = '\0';
		/* A program that does not know of these must not inherit them. */
		next_terms.location[0] = '\0';
		next_facts = (struct mtxorb_tty_facts) {};
	}
	kernel_param_unlock(THIS_MODULE);
}

static int mtxorb_tty_open(struct tty_struct *tty)
{
	struct mtxorb_tty *port;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	/* The master side of a pty has no line settings of its own. */
	if (!tty->ops->write ||
	    (tty->driver->type == TTY_DRIVER_TYPE_PTY && tty->driver->subtype == PTY_TYPE_MASTER))
		return -EOPNOTSUPP;

	port = kzalloc(sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->mo = mtxorb_alloc(tty->dev, &mtxorb_tty_bus_ops, tty);
	if (IS_ERR(port->mo)) {
		int err = PTR_ERR(port->mo);

		kfree(port);
		return err;
	}

	port->tty = tty;
	take_parameters(port);
	make_config(port);
	spin_lock_init(&port->lock);
	port->status = -EINPROGRESS;
	tty->disc_data = port;
	tty->receive_room = PAGE_SIZE;

	INIT_DELAYED_WORK(&port->probe_work, probe_work);
	queue_delayed_work(system_freezable_wq, &port->probe_work, 0);
	return 0;
}

static void disconnect(struct mtxorb_tty *port)
{
	spin_lock_irq(&port->lock);
	mtxorb_disconnect(port->mo);
	spin_unlock_irq(&port->lock);
}

static void let_display_go(struct mtxorb_tty *port)
{
	if (!port->status) {
		if (port->hung_up && port->terms.seconds &&
		    !mtxorb_linger_begin(port->mo, &port->terms))
			return;
		mtxorb_unregister(port->mo);
	}
	mtxorb_put(port->mo);
}

static void mtxorb_tty_close(struct tty_struct *tty)
{
	struct mtxorb_tty *port = tty->disc_data;

	if (READ_ONCE(port->status))
		disconnect(port);
	cancel_delayed_work_sync(&port->probe_work);

	let_display_go(port);
	tty->disc_data = NULL;
	kfree(port);
}

static void mtxorb_tty_hangup(struct tty_struct *tty)
{
	struct mtxorb_tty *port = tty->disc_data;

	port->hung_up = true;
	disconnect(port);
}

static void mtxorb_tty_receive(struct tty_struct *tty, const u8 *bytes,
			       const mtxorb_ldisc_flag_t *flags, mtxorb_ldisc_count_t len)
{
	struct mtxorb_tty *port = tty->disc_data;
	unsigned long irq_flags;

	spin_lock_irqsave(&port->lock, irq_flags);
	if (!flags || !memchr_inv(flags, TTY_NORMAL, len)) {
		mtxorb_receive(port->mo, bytes, len);
	} else {
		for (size_t i = 0; i < len; i++) {
			if (flags[i] == TTY_NORMAL)
				mtxorb_receive(port->mo, &bytes[i], 1);
			else
				mtxorb_receive_damaged(port->mo);
		}
	}
	spin_unlock_irqrestore(&port->lock, irq_flags);
}

/* Lets the program that holds the port wait for the outcome, and then for a hang-up. */
static __poll_t mtxorb_tty_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	struct mtxorb_tty *port = tty->disc_data;
	int status;

	poll_wait(file, &tty->read_wait, wait);
	if (tty_hung_up_p(file) || test_bit(TTY_OTHER_CLOSED, &tty->flags))
		return EPOLLHUP;

	status = READ_ONCE(port->status);
	if (status == -EINPROGRESS)
		return 0;
	return status ? EPOLLERR : EPOLLOUT;
}

static struct tty_ldisc_ops mtxorb_ldisc = {
	.owner = THIS_MODULE,
	.name = "mtxorb",
	.open = mtxorb_tty_open,
	.close = mtxorb_tty_close,
	.hangup = mtxorb_tty_hangup,
	.receive_buf = mtxorb_tty_receive,
	.poll = mtxorb_tty_poll,
};

/* tty_register_ldisc() would replace another discipline without a word. */
static int __init mtxorb_tty_init(void)
{
	int err;

	if (ldisc <= N_TTY || ldisc == N_NULL || ldisc >= NR_LDISCS) {
		pr_err("mtxorb-tty: ldisc=%d is not a free line discipline number\n", ldisc);
		return -EINVAL;
	}

	err = mtxorb_linger_init();
	if (err)
		return err;

	mtxorb_ldisc.num = ldisc;
	err = tty_register_ldisc(&mtxorb_ldisc);
	if (err)
		mtxorb_linger_exit();
	return err;
}
module_init(mtxorb_tty_init);

static void __exit mtxorb_tty_exit(void)
{
	tty_unregister_ldisc(&mtxorb_ldisc);
	mtxorb_linger_exit();
}
module_exit(mtxorb_tty_exit);

MODULE_DESCRIPTION("Line discipline for Matrix Orbital alphanumeric displays");
MODULE_LICENSE("GPL");
MODULE_ALIAS_LDISC(N_DEVELOPMENT);
