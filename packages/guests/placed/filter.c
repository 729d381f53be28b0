/* A sensor's signal path in fixed point, built once for each placement of its code and data. */
#include "bench.h"

enum { BLOCKS = 8500, SAMPLES = 2048, TAPS = 16, LEVELS = 256 };

struct smoother {
  int32_t level, slope;
};

/* Constants stay with the code, so a PROM is read as well as run. */
static const int16_t taps[TAPS] = {-42,  -177, -406, -352, 669,  2961, 5846, 7885,
                                   7885, 5846, 2961, 669,  -352, -406, -177, -42};

static int16_t raw[SAMPLES + TAPS];
static int32_t filtered[SAMPLES];
static uint8_t packed[SAMPLES];
static uint32_t histogram[LEVELS];
static struct smoother smoother;
static uint32_t seed = 12;

__attribute__((noinline)) static void acquire(void) {
  for (int i = 0; i < TAPS; i++) raw[i] = raw[SAMPLES + i];
  for (int i = 0; i < SAMPLES; i++) raw[TAPS + i] = (i & 255) * 32 + (next_random(&seed) >> 20) - 6144;
}

__attribute__((noinline)) static void low_pass(void) {
  for (int i = 0; i < SAMPLES; i++) {
    int32_t sum = 0;
    for (int tap = 0; tap < TAPS; tap++) sum += raw[i + tap] * taps[tap];
    filtered[i] = sum >> 15;
  }
}

__attribute__((noinline)) static int32_t smooth(struct smoother *state, int32_t sample) {
  int32_t error = sample - state->level - state->slope;
  state->level += state->slope + (error >> 2);
  state->slope += error >> 5;
  return state->level;
}

__attribute__((noinline)) static uint32_t pack(uint32_t checksum) {
  for (int i = 0; i < SAMPLES; i++) packed[i] = smooth(&smoother, filtered[i]) >> 6;
  for (int i = 0; i < SAMPLES; i++) checksum = mix(checksum, histogram[packed[i]]++);
  return checksum;
}

int main(void) {
  uint32_t checksum = 0;
  for (int block = 0; block < BLOCKS; block++) {
    acquire();
    low_pass();
    checksum = pack(checksum);
  }
  printf("filter: %08x\n", checksum);
  return 0;
}
