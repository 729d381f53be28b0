/* What a guest may ask of the board: traps, interrupts, the timer, the console and the other cores. */
#pragma once

#include <sparc.h>
#include <stdbool.h>
#include <stdint.h>

/* Halting */

enum fatal_source { FATAL_SOURCE_EXIT = 5, FATAL_SOURCE_EXCEPTION = 9 };

/* Halts as RTEMS does: `ta 0` with traps disabled, %g1 = 1, %g2 = source, %g3 = code. */
_Noreturn void halt(enum fatal_source source, uint32_t code);

/* Traps and interrupts */

/* The interrupted state, which a handler may change. traps.S knows this layout. */
struct trap_frame {
  uint32_t psr, pc, npc, type, y;
  uint32_t globals[7];
};

/* A handler runs with interrupts masked and the FPU off. A trap without one ends in error mode. */
typedef void trap_handler(struct trap_frame *frame);

void on_trap(unsigned type, trap_handler *handler);

/* Installs the handler, and unmasks the line for the calling core. */
void on_interrupt(unsigned line, trap_handler *handler);

static inline void skip_instruction(struct trap_frame *frame) {
  frame->pc = frame->npc;
  frame->npc += 4;
}

void mask_interrupts(void);
void unmask_interrupts(void);

/* Unmasks interrupts and powers down as one step, so that none is missed; masks them again on waking. */
void await_interrupt(void);

#define sleep_until(condition)              \
  do {                                      \
    mask_interrupts();                      \
    while (!(condition)) await_interrupt(); \
    unmask_interrupts();                    \
  } while (0)

_Noreturn void sleep_for_ever(void);

/* Timer */

/* Interrupts the calling core periodically. Relies on the 1 MHz prescaler that loaders set. */
void start_ticks(uint32_t microseconds, trap_handler *handler);
void stop_ticks(void);

/* Console */

struct apbuart {
  uint32_t data, status, control;
};

#define UART ((volatile struct apbuart *)UART_BASE)

enum { UART_DATA_READY = 1 << 0, UART_TX_EMPTY = 1 << 2 };
enum { UART_RX_ENABLE = 1 << 0, UART_TX_ENABLE = 1 << 1, UART_RX_INTERRUPT = 1 << 2 };

static inline bool uart_has_input(void) { return UART->status & UART_DATA_READY; }

static inline void uart_send(uint8_t byte) {
  while (!(UART->status & UART_TX_EMPTY)) continue;
  UART->data = byte;
}

/* The console's interrupt line, from plug&play. */
unsigned uart_line(void);

/* Cores */

enum { MAX_CORES = 16, INTER_CORE_LINE = 14 };

static inline unsigned core_index(void) {
  uint32_t configuration;
  __asm__("rd %%asr17, %0" : "=r"(configuration));
  return configuration >> ASR17_INDEX_SHIFT;
}

unsigned core_count(void);

/* Starts the other cores, runs `work` on every core, and returns when all have finished. Call it once. */
void run_on_all_cores(void (*work)(void));

/* Raises INTER_CORE_LINE on that core. */
void interrupt_core(unsigned index);
