/* Waits as a driver's delay does, by reading a timer's counter until enough time has passed. */
#include "registers.h"
#include <stdio.h>

enum { SECONDS = 20, MICROSECONDS = 1000000, CLOCK = 1 };

__attribute__((noinline)) static void delay(uint32_t microseconds) {
  uint32_t start = TIMER_COUNTER(CLOCK);
  while (start - TIMER_COUNTER(CLOCK) < microseconds) continue;
}

int main(void) {
  start_free_running(CLOCK);
  delay(SECONDS * MICROSECONDS);
  printf("waited %d s\n", SECONDS);
  return 0;
}
