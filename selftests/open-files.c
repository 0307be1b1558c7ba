// SPDX-License-Identifier: GPL-2.0
/* What open files of a display share, what each keeps to itself, and what fsync() promises. */

#include <sys/uio.h>

#include "lib/rig.h"
#include "lib/common-setup.h"
#include "lib/everyday-use.h"

#define PAGE_BYTES	4096

DISPLAY_FIXTURE(files, BOUND);
ON(files, serdev, lk404_25);
ON(files, i2c, ok204_25);
ON(files, i2c_new, oled0821);
ON(files, usb, vk202_25);

TEST_F(files, share_the_cursor_but_not_an_escape)
{
	struct display *d = self->d;
	int first = display_open(d), second = display_open(d);
	struct iovec pieces[] = { { "\033[Lx", 4 }, { "5;e", 3 } };

	ASSERT_EQ(0, write_text(first, "\fa\033[Lx2"));
	ASSERT_EQ(0, write_text(second, "b\033["));
	ASSERT_EQ(0, write_text(first, "y1;c"));
	ASSERT_EQ(0, write_text(second, "Lrd"));
	ASSERT_EQ(7, writev(first, pieces, 2));
	EXPECT_TRUE(wait_glass(d, "ab\n  c de"));

	/* An unfinished escape ends with its file; the cursor stays. */
	ASSERT_EQ(0, write_text(first, "\033[Lx"));
	close(first);
	close(second);
	EXPECT_TRUE(text_gives(d, "f", "ab\n  c def"));
}

TEST_F(files, fsync_tells_the_truth)
{
	struct display *d = self->d;
	int fd = display_open(d);

	for (int seed = 0; seed < 3; seed++) {
		ASSERT_EQ(0, write_text(fd, strf("\f%s", screenful(d, seed))));
		ASSERT_EQ(0, sync_text(fd));
		EXPECT_STREQ(screenful(d, seed), glass(d));
	}

	/* The line may be cut in the middle of a command. */
	excuse_begin(d, VIOLATIONS);
	emu(d, "fault cut both");
	EXPECT_EQ(0, write_text(fd, "\flate"));
	EXPECT_EQ(-EIO, sync_text(fd));

	emu(d, "fault cut none");
	ASSERT_TRUE(WAIT_FOR(!sync_text(fd)));
	excuse_end(d, VIOLATIONS);
	EXPECT_STREQ("late", glass(d));
}

DISPLAY_FIXTURE(pages, BOUND);
ON(pages, serdev, oled0821);

static int write_page(struct chore *chore)
{
	return write_text(chore->fd, chore->text);
}

/* One letter at its start and one at its end, with escapes that do nothing between. */
static struct chore *start_pages(struct display *d, const char *letters)
{
	char *page = calloc(PAGE_BYTES + 1, 1), *end = page;

	end += sprintf(end, "\033[H\033[K%c", letters[0]);
	while (end < page + PAGE_BYTES - 1)
		end = stpcpy(end, "\033[Lf");
	*end = letters[1];
	return chore_start((struct chore) { write_page, d, display_open(d), page });
}

TEST_F(pages, are_never_interleaved)
{
	struct display *d = self->d;
	struct chore *upper = start_pages(d, "AB"), *lower = start_pages(d, "ab");

	ASSERT_EQ(PAGE_BYTES, strlen(upper->text));
	for (int reads = 0; reads < 50 || upper->rounds < 200 || lower->rounds < 200; reads++) {
		const char *screen = attr_read(d, "screen");

		ASSERT_TRUE(!strncmp(screen, "AB ", 3) || !strncmp(screen, "ab ", 3))
			TH_LOG("the screen holds \"%s\"", screen);
		ASSERT_EQ(0, upper->result | lower->result);
	}
	EXPECT_EQ(0, chore_stop(upper));
	EXPECT_EQ(0, chore_stop(lower));
}

TEST_F(pages, may_be_many_in_one_write)
{
	struct display *d = self->d;

	/* The escape lies across the end of the second page. */
	EXPECT_TRUE(text_gives(d, strf("\f%-*s\033[Lx1y1;end", 2 * PAGE_BYTES - 4, "start"),
			       "start\n end"));
}

DISPLAY_FIXTURE(panel, BOUND);
ON(panel, serdev, lk204_7t_1u);

TEST_F(panel, fails_an_fsync_of_old_text_once_it_is_dead)
{
	struct display *d = self->d;
	int fd = display_open(d);

	display_quieten(d);
	display_show(d, "\fold");
	emu(d, "fault cut both");
	EXPECT_EQ(-EIO, sync_text(fd));
}

TEST_HARNESS_MAIN
