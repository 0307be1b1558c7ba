/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's table of models, as the command line speaks of it. */
#ifndef MTXORBCTL_MODEL_H
#define MTXORBCTL_MODEL_H

#include "models/models.h"

/* Its name in capitals. The next call reuses the string. */
const char *model_label(const struct mtxorb_model *model);
bool model_answers(const struct mtxorb_model *model);

/* These read the argument of the present option, and exit if it is bad. */
const struct mtxorb_model *option_model(void);
struct mtxorb_size option_size(void);
/* Exits unless a @size that was given is one that @model can have. */
void require_size_to_suit(const struct mtxorb_model *model, struct mtxorb_size size);

#endif
