#include <inttypes.h>
#include <stdio.h>

enum { SIZE = 65536 };

static uint64_t state = 42;
static uint32_t table[256];

static uint32_t next_random(void) {
  uint64_t old = state;
  uint32_t mixed = (old >> 18 ^ old) >> 27, turn = old >> 59;
  state = old * 6364136223846793005 + 1442695040888963407;
  return mixed >> turn | mixed << (-turn & 31);
}

static uint32_t table_entry(uint32_t crc) {
  for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
}

static uint32_t crc_32(const uint8_t* buffer, uint32_t start) {
  uint32_t crc = ~start;
  for (long i = 0; i < SIZE; i++) crc = table[(crc ^ buffer[i]) & 255] ^ crc >> 8;
  return ~crc;
}

int main(void) {
  static uint8_t buffer[SIZE];
  for (uint32_t byte = 0; byte < 256; byte++) table[byte] = table_entry(byte);
  uint32_t crc = 0;
  for (long pass = 0; pass < 4000; pass++) {
    for (long i = 0; i < SIZE; i++) buffer[i] = next_random();
    crc = crc_32(buffer, crc);
  }
  printf("%" PRIu32 "\n", crc);
}
