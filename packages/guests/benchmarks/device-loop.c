/* A driver's housekeeping: eight reads and writes a turn, of a timer, the IRQMP and a UART. */
#include "bench.h"
#include "registers.h"
#include <leon.h>

enum { TURNS = 1600000, CLOCK = 1, SPARE_TIMER = 2, SPARE_LINE = 5 };

/* What depends on the time is kept out of the checksum. */
static volatile uint32_t last_stamp;

int main(void) {
  uint32_t checksum = 0;
  start_free_running(CLOCK);
  for (uint32_t turn = 0; turn < TURNS; turn++) {
    last_stamp = TIMER_COUNTER(CLOCK);
    TIMER_RELOAD(SPARE_TIMER) = turn;
    checksum = mix(checksum, TIMER_RELOAD(SPARE_TIMER));

    IRQMP_MASK = (turn & 1) << SPARE_LINE;
    checksum = mix(checksum, IRQMP_MASK | (IRQMP_PENDING & 1 << SPARE_LINE));
    IRQMP_CLEAR = 1 << SPARE_LINE;

    checksum = mix(checksum, UART->status & UART_TX_EMPTY);
    UART->control = UART_RX_ENABLE | UART_TX_ENABLE;
  }
  printf("device-loop: %08x\n", checksum);
  return 0;
}
