#include <math.h>
#include <stdbool.h>
#include <stdio.h>

enum { SIZE = 4500 };

static double entry(long i, long j) { return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1); }

static void multiply(double* result, const double* source, bool transposed) {
  for (long i = 0; i < SIZE; i++) {
    double sum = 0;
    for (long j = 0; j < SIZE; j++) sum += (transposed ? entry(j, i) : entry(i, j)) * source[j];
    result[i] = sum;
  }
}

static double dot(const double* u, const double* v) {
  double sum = 0;
  for (long i = 0; i < SIZE; i++) sum += u[i] * v[i];
  return sum;
}

int main(void) {
  static double u[SIZE], v[SIZE], between[SIZE];
  for (long i = 0; i < SIZE; i++) u[i] = 1;
  for (int pass = 0; pass < 10; pass++) {
    multiply(between, u, false);
    multiply(v, between, true);
    multiply(between, v, false);
    multiply(u, between, true);
  }
  printf("%.0f\n", 1e9 * sqrt(dot(u, v) / dot(v, v)));
}
