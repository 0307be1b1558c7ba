// SPDX-License-Identifier: GPL-2.0

#include "bench.h"

#define TRACING		"/sys/kernel/tracing"
#define BUFFER_KB	8192
#define MAX_BLOCKS	256

void trace_start(const char *events)
{
	if (file_write(TRACING "/tracing_on", "0") ||
	    file_write(TRACING "/buffer_size_kb", "%d", BUFFER_KB) ||
	    shell("cd " TRACING " && echo >trace && echo %s >set_event", events) ||
	    file_write(TRACING "/tracing_on", "1"))
		fail("cannot trace %s", events);
}

FILE *trace_stop(void)
{
	FILE *trace;

	if (file_write(TRACING "/tracing_on", "0") || shell("echo >" TRACING "/set_event"))
		fail("cannot stop tracing");
	if (!shell("grep -q '^overrun: [1-9]' " TRACING "/per_cpu/*/stats"))
		fail("the trace buffer overflowed");
	trace = fopen(TRACING "/trace", "re");
	if (!trace)
		fail("cannot read the trace: %m");
	return trace;
}

void allocations_start(void)
{
	/* Early in a boot, hashed addresses all read the same. */
	if (file_write(TRACING "/options/hash-ptr", "0"))
		fail("cannot trace addresses");
	trace_start("kmem:kmalloc kmem:kfree");
}

static unsigned long long field(const char *line, const char *name, int base)
{
	const char *found = strstr(line, name);

	return found ? strtoull(found + strlen(name), NULL, base) : 0;
}

/* The trace names the function that asked, which for a queue is the kernel's own. */
static bool is_for_the_driver(const char *line)
{
	return strstr(line, " [mtxorb") || strstr(line, "=__kfifo_alloc");
}

long long allocations_stop(void)
{
	struct { unsigned long long address, size; } blocks[MAX_BLOCKS];
	long long bytes = 0;
	FILE *trace = trace_stop();
	char line[512];
	int count = 0;

	while (fgets(line, sizeof(line), trace)) {
		unsigned long long address = field(line, " ptr=", 16);

		if (strstr(line, " kfree: ")) {
			for (int i = 0; i < count; i++) {
				if (blocks[i].address != address)
					continue;
				bytes -= blocks[i].size;
				blocks[i] = blocks[--count];
			}
		} else if (is_for_the_driver(line)) {
			if (count == MAX_BLOCKS)
				fail("the driver holds more than %d allocations", MAX_BLOCKS);
			blocks[count].address = address;
			blocks[count].size = field(line, " bytes_alloc=", 10);
			bytes += blocks[count++].size;
		}
	}
	fclose(trace);
	if (!bytes)
		fail("the trace shows none of the driver's allocations");
	return bytes;
}
