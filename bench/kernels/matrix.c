#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 300 };

static double** make_matrix(void) {
  double** rows = malloc(SIZE * sizeof *rows);
  for (long i = 0; i < SIZE; i++) rows[i] = malloc(SIZE * sizeof **rows);
  return rows;
}

static double** product(double** a, double** b) {
  double** result = make_matrix();
  for (long i = 0; i < SIZE; i++) {
    for (long j = 0; j < SIZE; j++) {
      double sum = 0;
      for (long k = 0; k < SIZE; k++) sum += a[i][k] * b[k][j];
      result[i][j] = sum;
    }
  }
  return result;
}

int main(void) {
  double** step = make_matrix();
  for (long i = 0; i < SIZE; i++) {
    for (long j = 0; j < SIZE; j++) step[i][j] = (1.0 + i * j % 7) / 1100;
  }
  double** matrix = step;
  for (int power = 1; power < 40; power++) matrix = product(matrix, step);
  double trace = 0;
  for (long i = 0; i < SIZE; i++) trace += matrix[i][i];
  printf("%.0f\n", 1e6 * trace);
}
