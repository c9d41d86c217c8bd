#include <stdio.h>
#include <stdlib.h>

static void relax(double* next, const double* plate, long size) {
  for (long row = 1; row < size - 1; row++) {
    for (long column = 1; column < size - 1; column++) {
      long at = row * size + column;
      next[at] = 0.25 * (plate[at - size] + plate[at - 1] + plate[at + 1] + plate[at + size]);
    }
  }
}

static double* make_plate(long size) {
  double* plate = malloc(size * size * sizeof *plate);
  for (long at = 0; at < size * size; at++) plate[at] = at < size ? 100 : 1;
  return plate;
}

int main(void) {
  long size = 400;
  double *plate = make_plate(size), *next = make_plate(size);
  for (long step = 0; step < 24000; step++) {
    relax(next, plate, size);
    double* last = plate;
    plate = next;
    next = last;
  }
  double sum = 0;
  for (long at = 0; at < size * size; at++) sum += plate[at];
  printf("%.0f\n", sum);
}
