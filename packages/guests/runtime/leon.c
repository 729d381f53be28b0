/* Start-up in C, and the interrupt controller, timer and plug&play behind leon.h. */
#include <leon.h>
#include <stdlib.h>
#include <string.h>

struct irqmp {
  uint32_t level, pending, force, clear, status, reserved[11];
  uint32_t core_mask[MAX_CORES];
  uint32_t core_force[MAX_CORES];
};

struct gptimer {
  uint32_t scaler, scaler_reload, configuration, reserved;
  uint32_t counter, reload, control;
};

struct apb_record {
  uint32_t id, bar;
};

#define IRQMP ((volatile struct irqmp *)IRQMP_BASE)
#define TIMER ((volatile struct gptimer *)TIMER_BASE)
#define APB_RECORDS ((const volatile struct apb_record *)APB_RECORDS_BASE)

enum { LINE_MASK = 0x1f };
enum { IRQMP_CORES_SHIFT = 28 };
enum { TIMER_LINE_SHIFT = 3 };
enum { TIMER_ENABLE = 1 << 0, TIMER_RESTART = 1 << 1, TIMER_LOAD = 1 << 2, TIMER_INTERRUPT = 1 << 3 };
enum { APB_SLOTS = 16, ID_DEVICE_SHIFT = 12, GAISLER_APBUART = 0x0100c };

extern char bss_start[], bss_end[];
int main(void);
void spill_all_windows(void);

trap_handler *trap_handlers[TRAP_TYPES];

static void (*volatile shared_work)(void);
static volatile bool finished[MAX_CORES];

void on_trap(unsigned type, trap_handler *handler) { trap_handlers[type] = handler; }

void on_interrupt(unsigned line, trap_handler *handler) {
  on_trap(TRAP_INTERRUPT(line), handler);
  IRQMP->core_mask[core_index()] |= 1u << line;
}

void sleep_for_ever(void) {
  IRQMP->core_mask[core_index()] = 0;
  for (;;) await_interrupt();
}

void exit(int status) { halt(FATAL_SOURCE_EXIT, status); }

void start_ticks(uint32_t microseconds, trap_handler *handler) {
  on_interrupt(TIMER->configuration >> TIMER_LINE_SHIFT & LINE_MASK, handler);
  TIMER->reload = microseconds - 1;
  TIMER->control = TIMER_ENABLE | TIMER_RESTART | TIMER_LOAD | TIMER_INTERRUPT;
}

void stop_ticks(void) { TIMER->control = 0; }

unsigned uart_line(void) {
  for (unsigned slot = 0; slot < APB_SLOTS; slot++) {
    uint32_t id = APB_RECORDS[slot].id;
    if (id >> ID_DEVICE_SHIFT == GAISLER_APBUART) return id & LINE_MASK;
  }
  __builtin_trap();
}

unsigned core_count(void) { return (IRQMP->status >> IRQMP_CORES_SHIFT) + 1; }

void interrupt_core(unsigned index) { IRQMP->core_force[index] = 1u << INTER_CORE_LINE; }

void run_on_all_cores(void (*work)(void)) {
  unsigned cores = core_count();
  shared_work = work;
  for (unsigned core = 1; core < cores; core++) IRQMP->status = 1u << core;
  work();
  for (unsigned core = 1; core < cores; core++)
    while (!finished[core]) continue;
}

static void flush_windows(struct trap_frame *frame) {
  spill_all_windows();
  skip_instruction(frame);
}

_Noreturn void start_core(unsigned index) {
  if (index > 0) {
    shared_work();
    finished[index] = true;
    sleep_for_ever();
  }
  memset(bss_start, 0, bss_end - bss_start);
  on_trap(TRAP_SOFTWARE(SOFTWARE_FLUSH_WINDOWS), flush_windows);
  UART->control |= UART_RX_ENABLE | UART_TX_ENABLE;
  exit(main());
}
