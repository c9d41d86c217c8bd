#include <stdbool.h>
#include <stdio.h>

static bool inside(double cx, double cy) {
  double x = 0, y = 0;
  for (long step = 0; x * x + y * y <= 4; step++) {
    if (step == 200) return true;
    double next = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next;
  }
  return false;
}

int main(void) {
  long size = 2200, found = 0;
  for (long row = 0; row < size; row++) {
    for (long column = 0; column < size; column++) {
      found += inside(2.0 * column / size - 1.5, 2.0 * row / size - 1);
    }
  }
  printf("%ld\n", found);
}
