// SPDX-License-Identifier: GPL-2.0
/* /dev/mtxorbN and /dev/lcd. An open file holds a reference, so it may outlive the display. */

#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "text.h"

/* An open file. All but @text is protected by the text lock. */
struct writer {
	struct mtxorb_text *text;
	struct mtxorb_terminal terminal;
	bool has_written;
};

int mtxorb_text_open(struct mtxorb_text *text, struct inode *inode, struct file *file)
{
	struct writer *writer;

	if (READ_ONCE(text->stopped))
		return -ENODEV;

	writer = kzalloc(sizeof(*writer), GFP_KERNEL);
	if (!writer)
		return -ENOMEM;

	get_device(text->link->dev);
	writer->text = text;
	file->private_data = writer;
	return stream_open(inode, file);
}

static int mtxorb_open(struct inode *inode, struct file *file)
{
	return mtxorb_text_open(container_of(inode->i_cdev, struct mtxorb_text, cdev), inode, file);
}

static int mtxorb_release(struct inode *inode, struct file *file)
{
	struct writer *writer = file->private_data;
	struct mtxorb_text *text = writer->text;

	if (writer->terminal.decoder.pending_len) {
		struct mtxorb_screen *screen = mtxorb_text_begin_edit(text);

		if (!IS_ERR(screen)) {
			/* A message has replaced the text that these bytes belong to. */
			if (!mtxorb_message_has_screen(&text->message))
				mtxorb_terminal_close(&writer->terminal, screen);
			mtxorb_text_end_edit(text);
		}
	}

	kfree(writer);
	put_device(text->link->dev);
	return 0;
}

static int write_piece(struct writer *writer, const u8 *bytes, size_t len)
{
	struct mtxorb_text *text = writer->text;
	struct mtxorb_screen *screen = mtxorb_text_begin_edit(text);

	if (IS_ERR(screen))
		return PTR_ERR(screen);

	if (!writer->has_written && screen->encoding != MTXORB_ENCODING_RAW &&
	    mtxorb_is_unmarked_utf16(bytes, len))
		mtxorb_link_warn(text->link, MTXORB_UTF16_MESSAGE);
	writer->has_written = true;

	mtxorb_message_give_way(text);
	mtxorb_terminal_write(&writer->terminal, screen, bytes, len);
	mtxorb_text_end_edit(text);
	return 0;
}

/* Each page is copied before the lock is taken, so a fault holds nobody else up. */
static ssize_t mtxorb_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	size_t room = min_t(size_t, iov_iter_count(from), PAGE_SIZE), written = 0;
	u8 *piece = kmalloc(room, GFP_KERNEL);
	int err = piece ? 0 : -ENOMEM;

	while (!err && iov_iter_count(from)) {
		size_t len = min(iov_iter_count(from), room);

		if (!copy_from_iter_full(piece, len, from))
			err = -EFAULT;
		else
			err = write_piece(iocb->ki_filp->private_data, piece, len);
		if (!err)
			written += len;

		if (fatal_signal_pending(current))
			err = -EINTR;
		cond_resched();
	}

	kfree(piece);
	return written ?: err;
}

static int mtxorb_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct writer *writer = file->private_data;

	return mtxorb_text_sync(writer->text);
}

static long mtxorb_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct writer *writer = file->private_data;
	struct mtxorb_text *text = writer->text;
	struct winsize size = {
		.ws_row = text->screen.size.rows,
		.ws_col = text->screen.size.columns,
		.ws_xpixel = text->screen.size.columns * MTXORB_GLYPH_WIDTH,
		.ws_ypixel = text->screen.size.rows * MTXORB_GLYPH_HEIGHT,
	};

	if (command != TIOCGWINSZ)
		return -ENOTTY;
	if (READ_ONCE(text->stopped))
		return -ENODEV;
	return copy_to_user((void __user *)argument, &size, sizeof(size)) ? -EFAULT : 0;
}

const struct file_operations mtxorb_fops = {
	.owner = THIS_MODULE,
	.open = mtxorb_open,
	.release = mtxorb_release,
	.write_iter = mtxorb_write_iter,
	.fsync = mtxorb_fsync,
	.unlocked_ioctl = mtxorb_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
