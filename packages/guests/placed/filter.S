/* The stack goes wherever the data does. A start from PROM has no loader to make one. */
#include <sparc.h>

#define STACK_TOP (DATA_BASE + 0x8000)

	.section .text.boot, "ax"
function boot
	set	STACK_TOP, %sp
	ba,a	_start
end boot
