/* SPDX-License-Identifier: GPL-2.0 */
/* Which USB devices are modules. The udev rule and the daemon both ask here. */
#ifndef MTXORBCTL_USB_IDS_H
#define MTXORBCTL_USB_IDS_H

#include "common/model.h"
#include "hardware.h"

bool usb_is_module(const struct usb_port *usb);
/* The model, if only the ID can tell it. Otherwise NULL, and the module is to be asked. */
const struct mtxorb_model *usb_model(const struct usb_port *usb);
/* The same for an open port, which need not be on USB. */
const struct mtxorb_model *usb_model_of_port(int port);
/* Exits with advice if the port's ID is that of a module that never answers. */
void usb_require_answers(int port, const char *path);

#endif
