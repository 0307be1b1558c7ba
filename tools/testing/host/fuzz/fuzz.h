/* SPDX-License-Identifier: GPL-2.0 */
/* What the fuzzers share. Each tests a promise as well as running under the sanitizers. */
#ifndef FUZZ_H
#define FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "panel.h"

/* libFuzzer's entry point, under a name in the project's style. */
int fuzz_one(const uint8_t *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

static inline void require(bool promise, const char *otherwise)
{
	if (!promise) {
		fprintf(stderr, "broken promise: %s\n", otherwise);
		abort();
	}
}

static inline const struct fw_model *model_for(uint8_t byte)
{
	unsigned int count = 0;

	while (fw_models[count].name)
		count++;
	return &fw_models[byte % count];
}

#endif
