#include <inttypes.h>
#include <stdio.h>

static uint64_t mix(uint64_t z) {
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
  z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return z ^ z >> 31;
}

int main(void) {
  uint64_t state = 1, hash = 0xcbf29ce484222325;
  for (long i = 0; i < 600000000; i++) {
    state += 0x9e3779b97f4a7c15;
    hash = (hash ^ mix(state)) * 0x100000001b3;
  }
  printf("%" PRIu64 "\n", hash);
}
