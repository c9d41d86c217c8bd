#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 26000 };

static long* make_sequence(long state) {
  long* items = malloc(SIZE * sizeof *items);
  for (long i = 0; i < SIZE; i++, state = state * 48271 % 2147483647) items[i] = state % 4;
  return items;
}

static long min(long a, long b) { return a < b ? a : b; }

static void fill_row(long* row, const long* above, long item, const long* others) {
  row[0] = above[0] + 1;
  for (long j = 0; j < SIZE; j++) {
    row[j + 1] = min(min(above[j] + (item != others[j]), above[j + 1] + 1), row[j] + 1);
  }
}

int main(void) {
  long *items = make_sequence(1), *others = make_sequence(2);
  long *above = malloc((SIZE + 1) * sizeof(long)), *row = malloc((SIZE + 1) * sizeof(long));
  for (long j = 0; j <= SIZE; j++) above[j] = j;
  for (long i = 0; i < SIZE; i++) {
    fill_row(row, above, items[i], others);
    long* last = above;
    above = row;
    row = last;
  }
  printf("%ld\n", above[SIZE]);
}
