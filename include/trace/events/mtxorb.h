/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM mtxorb

#if !defined(_TRACE_MTXORB_H) || defined(TRACE_HEADER_MULTI_READ)
#define _TRACE_MTXORB_H

#include <linux/device.h>
#include <linux/tracepoint.h>

/* A display that is still being probed has no number yet, and shows as -1. */
DECLARE_EVENT_CLASS(mtxorb_bytes,
		    TP_PROTO(const struct device *dev, const u8 *bytes, size_t len),
		    TP_ARGS(dev, bytes, len),
		    TP_STRUCT__entry(__field(int, display)
				     __dynamic_array(u8, bytes, len)),
		    TP_fast_assign(__entry->display = dev->devt ? MINOR(dev->devt) : -1;
				   memcpy(__get_dynamic_array(bytes), bytes, len);),
		    TP_printk("mtxorb%d %s", __entry->display,
			      __print_hex(__get_dynamic_array(bytes),
					  __get_dynamic_array_len(bytes)))
);

DEFINE_EVENT(mtxorb_bytes, mtxorb_sent,
	     TP_PROTO(const struct device *dev, const u8 *bytes, size_t len),
	     TP_ARGS(dev, bytes, len)
);

DEFINE_EVENT(mtxorb_bytes, mtxorb_received,
	     TP_PROTO(const struct device *dev, const u8 *bytes, size_t len),
	     TP_ARGS(dev, bytes, len)
);

#endif

#include <trace/define_trace.h>
