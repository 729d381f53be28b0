/* The registers that the device benchmarks use without the runtime's help. */
#pragma once

#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))

#define TIMER_COUNTER(timer) REGISTER(TIMER_BASE + 0x10 * (timer))
#define TIMER_RELOAD(timer) REGISTER(TIMER_BASE + 0x10 * (timer) + 4)
#define TIMER_CONTROL(timer) REGISTER(TIMER_BASE + 0x10 * (timer) + 8)

#define IRQMP_PENDING REGISTER(IRQMP_BASE + 0x04)
#define IRQMP_CLEAR REGISTER(IRQMP_BASE + 0x0c)
#define IRQMP_MASK REGISTER(IRQMP_BASE + 0x40)

/* Counts microseconds down from the top, without interrupts. Loaders set the prescaler to 1 MHz. */
static inline void start_free_running(unsigned timer) {
  enum { ENABLE_RESTART_LOAD = 7 };
  TIMER_RELOAD(timer) = UINT32_MAX;
  TIMER_CONTROL(timer) = ENABLE_RESTART_LOAD;
}
