// SPDX-License-Identifier: GPL-2.0
/* Searching the generated tables, which are sorted by their first members. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "unidata.h"

#define PLANE_SIZE	0x10000

struct unidata_pair {
	u16 character;
	u16 other;
};

struct unidata_triple {
	u16 character;
	u16 first;
	u16 second;
};

/* @first has the stand-in @other. The table says whether that counts up or stays the same. */
struct unidata_run {
	u16 first;
	u16 last;
	u16 other;
};

struct unidata_range {
	u32 first : 21;
	u32 count : 11;
};

#include "unidata-tables.h"

#define SEARCH(key, table, compare) search(key, table, sizeof(table), sizeof(table[0]), compare)

static const void *search(const u32 *key, const void *table, size_t bytes, size_t entry_bytes,
			  int (*compare)(const void *key, const void *entry))
{
	return bsearch(key, table, bytes / entry_bytes, entry_bytes, compare);
}

static int compare_with_span(const u32 *character, u32 first, u32 last)
{
	return *character < first ? -1 : *character > last;
}

/* Compares a u32 with an entry of any table whose entries begin with a u16. */
int mtxorb_compare_character(const void *key, const void *entry)
{
	const u16 *character = entry;

	return compare_with_span(key, *character, *character);
}

static int compare_run(const void *key, const void *entry)
{
	const struct unidata_run *run = entry;

	return compare_with_span(key, run->first, run->last);
}

static int compare_range(const void *key, const void *entry)
{
	const struct unidata_range *range = entry;

	return compare_with_span(key, range->first, range->first + range->count - 1);
}

static u32 other_of(const struct unidata_pair *pair)
{
	return pair ? pair->other : 0;
}

/* Accents, joiners, direction marks and whatever else has no column on a terminal. */
bool mtxorb_is_zero_width(u32 character)
{
	return SEARCH(&character, zero_widths, compare_range);
}

/* Whether @character can be a part of a joined emoji. */
bool mtxorb_is_pictograph(u32 character)
{
	return SEARCH(&character, pictographs, compare_range);
}

/* The base is 0 for a character that has no accent. */
struct mtxorb_letter mtxorb_decompose(u32 character)
{
	const struct unidata_triple *found;

	found = SEARCH(&character, accented_letters, mtxorb_compare_character);
	if (!found)
		return (struct mtxorb_letter) {};
	return (struct mtxorb_letter) { found->first, found->second };
}

/* Returns @base with @accent on it, or as it is if there is no such letter. */
u32 mtxorb_compose(u32 base, u32 accent)
{
	for (size_t i = 0; i < ARRAY_SIZE(accented_letters); i++)
		if (accented_letters[i].first == base && accented_letters[i].second == accent)
			return accented_letters[i].character;
	return base;
}

/* The narrow form of a wide character, a unit or a special space. It is zeros for others. */
struct mtxorb_spelling mtxorb_spelling(u32 character)
{
	const struct unidata_triple *found;

	found = SEARCH(&character, spellings, mtxorb_compare_character);
	if (!found)
		return (struct mtxorb_spelling) {};
	return (struct mtxorb_spelling) { found->first, found->second };
}

/* Of the characters that look the same in 5x8 dots, returns the one that ROMs and font know. */
u32 mtxorb_twin(u32 character)
{
	return other_of(SEARCH(&character, twins, mtxorb_compare_character)) ?: character;
}

/* @offset counts from the start of the plane. */
static u32 second_plane_stand_in(u32 offset)
{
	const struct unidata_run *run = SEARCH(&offset, second_plane_counting, compare_run);

	if (run)
		return run->other + offset - run->first;

	run = SEARCH(&offset, second_plane_alike, compare_run);
	if (run)
		return run->other;

	return other_of(SEARCH(&offset, second_plane_singles, mtxorb_compare_character));
}

/*
 * Returns the next best character to show, or 0 if there is none. Asking again
 * and again leads to ASCII or katakana in a few steps.
 */
u32 mtxorb_stand_in(u32 character)
{
	if (character >= PLANE_SIZE)
		return second_plane_stand_in(character - PLANE_SIZE);

	return other_of(SEARCH(&character, close_stand_ins, mtxorb_compare_character)) ?:
	       other_of(SEARCH(&character, rough_stand_ins, mtxorb_compare_character)) ?:
	       mtxorb_decompose(character).base ?: mtxorb_spelling(character).first ?:
	       other_of(SEARCH(&character, twins, mtxorb_compare_character));
}

/* Whether a reader loses little if @character gets no glyph slot. */
bool mtxorb_has_close_stand_in(u32 character)
{
	return SEARCH(&character, close_stand_ins, mtxorb_compare_character);
}
