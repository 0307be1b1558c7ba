// SPDX-License-Identifier: GPL-2.0
/* Checking a notice, laying it out, and reading it back. */

#include <linux/nls.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "terminal/layout.h"
#include "text.h"

/* With its newline, this fits any page. A write that sysfs has cut in two is longer. */
#define NOTICE_MAX	(SZ_4K - 2)

void mtxorb_notice_free(struct mtxorb_notice *notice)
{
	kvfree(notice->marquee);
	kfree(notice->bytes);
	*notice = (struct mtxorb_notice) {};
}

/* Fills @notice, which must be empty, and which the caller frees even after an error. */
int mtxorb_notice_make(struct mtxorb_text *text, struct mtxorb_notice *notice, const u8 *bytes,
		       size_t count, bool paged)
{
	size_t len = mtxorb_trimmed_length(bytes, count, "\r\n");
	unsigned int room = MTXORB_MARQUEE_CELLS(len);
	struct mtxorb_screen *scratch;
	int err = -ENOMEM;

	if (count > NOTICE_MAX)
		return -EINVAL;
	if (mtxorb_is_unreadable_utf16(READ_ONCE(text->screen.encoding), bytes, count)) {
		mtxorb_link_warn(text->link, MTXORB_UTF16_MESSAGE);
		return -EINVAL;
	}

	notice->len = len;
	notice->bytes = kmemdup(bytes, len, GFP_KERNEL);
	notice->marquee = kvzalloc(struct_size(notice->marquee, cell, room), GFP_KERNEL);
	scratch = kmalloc(sizeof(*scratch), GFP_KERNEL);
	if (notice->bytes && notice->marquee && scratch) {
		notice->marquee->room = room;
		notice->marquee->paged = paged;
		mutex_lock(&text->lock);
		err = mtxorb_marquee_lay_out(notice->marquee, &text->screen, scratch, bytes, len);
		mutex_unlock(&text->lock);
	}
	kfree(scratch);
	return err;
}

/* UTF-16 is read back as UTF-8, so that the newline can follow it. */
static size_t copy_text(const struct mtxorb_notice *notice, char *buf)
{
	enum mtxorb_mark mark = mtxorb_utf16_mark(notice->bytes, notice->len);

	if (mark)
		return utf16s_to_utf8s((const wchar_t *)notice->bytes + 1,
				       notice->len / sizeof(wchar_t) - 1,
				       mark == MTXORB_MARK_UTF16_BE ? UTF16_BIG_ENDIAN :
								      UTF16_LITTLE_ENDIAN,
				       (u8 *)buf, NOTICE_MAX);
	memcpy(buf, notice->bytes, notice->len);
	return notice->len;
}

/* Fills @buf, a sysfs page, with the text and a newline, and returns the length. */
ssize_t mtxorb_notice_read(struct mtxorb_text *text, const struct mtxorb_notice *notice, char *buf)
{
	size_t len;

	mutex_lock(&text->lock);
	len = notice->len ? copy_text(notice, buf) : 0;
	mutex_unlock(&text->lock);
	buf[len] = '\n';
	return len + 1;
}
