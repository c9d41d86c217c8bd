#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void swap(double* items, long i, long j) {
  double item = items[i];
  items[i] = items[j];
  items[j] = item;
}

static void reverse_bits(double* re, double* im, long size) {
  for (long i = 1, j = 0; i < size; i++) {
    long bit = size / 2;
    for (; j >= bit; bit /= 2) j -= bit;
    j += bit;
    if (i < j) {
      swap(re, i, j);
      swap(im, i, j);
    }
  }
}

static void transform(double* re, double* im, const double* cosines, const double* sines,
                      long size) {
  reverse_bits(re, im, size);
  for (long half = 1; half < size; half *= 2) {
    long stride = size / (2 * half);
    for (long start = 0; start < size; start += 2 * half) {
      for (long k = 0; k < half; k++) {
        long low = start + k, high = low + half;
        double c = cosines[k * stride], s = sines[k * stride];
        double x = c * re[high] - s * im[high], y = c * im[high] + s * re[high];
        re[high] = re[low] - x;
        im[high] = im[low] - y;
        re[low] += x;
        im[low] += y;
      }
    }
  }
}

static void scale(double* items, double factor, long size) {
  for (long i = 0; i < size; i++) items[i] *= factor;
}

int main(void) {
  long size = 4096;
  double *cosines = malloc(size * sizeof(double)), *sines = malloc(size * sizeof(double));
  double *re = malloc(size * sizeof(double)), *im = malloc(size * sizeof(double));
  for (long i = 0; i < size; i++) {
    cosines[i] = cos(2 * M_PI * i / size);
    sines[i] = -sin(2 * M_PI * i / size);
    re[i] = i % 17;
    im[i] = i % 5;
  }
  for (long pass = 0; pass < 16001; pass++) {
    transform(re, im, cosines, sines, size);
    scale(re, 1 / sqrt(size), size);
    scale(im, 1 / sqrt(size), size);
  }
  printf("%.0f\n", 1e3 * (re[241] + im[819]));
}
