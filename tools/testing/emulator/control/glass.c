// SPDX-License-Identifier: GPL-2.0
/* Requests that look at the glass. */
#include "../view/view.h"
#include "request.h"

static bool list_rows(struct request *request, bool as_text)
{
	const struct fw *fw = request->fw;
	unsigned int columns = fw->model->columns, first = 0, last = fw->model->rows - 1;
	const char *word = next_word(request);

	if (word) {
		if (!parse_number(request, word, 0, last, &first))
			return false;
		last = first;
	}
	for (unsigned int cell = first * columns; cell < (last + 1) * columns; cell++) {
		if (as_text)
			buffer_utf8(request->answer, fw_unicode(fw, fw->glass[cell]));
		else
			buffer_hex(request->answer, &fw->glass[cell], 1);
		if (cell % columns == columns - 1)
			buffer_printf(request->answer, "\n");
	}
	return no_more_words(request);
}

bool request_text(struct request *request)
{
	return list_rows(request, true);
}

bool request_codes(struct request *request)
{
	return list_rows(request, false);
}

bool request_cell(struct request *request)
{
	const struct fw *fw = request->fw;
	unsigned int column, row;
	uint8_t code;

	if (!parse_number(request, next_word(request), 0, fw->model->columns - 1, &column) ||
	    !parse_number(request, next_word(request), 0, fw->model->rows - 1, &row))
		return false;

	code = fw->glass[row * fw->model->columns + column];
	buffer_hex(request->answer, &code, 1);
	if (fw_glyph(fw, code)) {
		buffer_printf(request->answer, " ");
		buffer_hex(request->answer, fw_glyph(fw, code), FW_GLYPH_ROWS);
	}
	return no_more_words(request);
}

bool request_view(struct request *request)
{
	/* In the order of enum view_style. */
	static const char *const styles[] = { "color", "pixels", NULL };
	unsigned int style = 0, index;

	for (const char *word; (word = next_word(request));) {
		if (!parse_choice(request, word, styles, &index))
			return false;
		style |= BIT(index);
	}
	view_draw(request->fw, style, request->answer);
	return true;
}
