#include <math.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct {
  double x, y, z;
} Vec;

typedef struct {
  Vec origin, direction;
} Ray;

typedef struct {
  Vec centre;
  double radius;
} Sphere;

static Vec add(Vec a, Vec b) { return (Vec){a.x + b.x, a.y + b.y, a.z + b.z}; }
static Vec subtract(Vec a, Vec b) { return (Vec){a.x - b.x, a.y - b.y, a.z - b.z}; }
static Vec scale(double k, Vec a) { return (Vec){k * a.x, k * a.y, k * a.z}; }
static double dot(Vec a, Vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static Vec unit(Vec a) { return scale(1 / sqrt(dot(a, a)), a); }

enum { COUNT = 6 };

static const double FAR = 1e9;
static Vec light;
static Sphere spheres[COUNT] = {{{0, -101, 5}, 100},      {{0, 0, 5}, 1},
                                {{-2.1, 0, 5.5}, 1},      {{2.1, 0, 5.5}, 1},
                                {{-0.8, -0.6, 3.4}, 0.4}, {{0.9, -0.7, 3.2}, 0.3}};

static double distance(Ray ray, const Sphere* sphere) {
  Vec offset = subtract(sphere->centre, ray.origin);
  double along = dot(offset, ray.direction);
  double square = along * along - dot(offset, offset) + sphere->radius * sphere->radius;
  if (square < 0) return FAR;
  double near = along - sqrt(square);
  return near > 1e-6 ? near : FAR;
}

static bool shadowed(Vec point) {
  for (long i = 0; i < COUNT; i++) {
    if (distance((Ray){point, light}, &spheres[i]) < FAR) return true;
  }
  return false;
}

static double brightness(Ray ray, long depth);

static double shade(Ray ray, const Sphere* sphere, double length, long depth) {
  Vec point = add(ray.origin, scale(length, ray.direction));
  Vec normal = unit(subtract(point, sphere->centre));
  double facing = dot(normal, light);
  double diffuse = facing < 0 || shadowed(point) ? 0 : facing;
  Vec bounce = subtract(ray.direction, scale(2 * dot(ray.direction, normal), normal));
  return depth == 0 ? diffuse : diffuse + 0.5 * brightness((Ray){point, bounce}, depth - 1);
}

static double brightness(Ray ray, long depth) {
  long nearest = 0;
  double least = FAR;
  for (long i = 0; i < COUNT; i++) {
    double length = distance(ray, &spheres[i]);
    if (length < least) {
      nearest = i;
      least = length;
    }
  }
  return least < FAR ? shade(ray, &spheres[nearest], least, depth) : 0.1;
}

int main(void) {
  long size = 3000;
  double total = 0;
  light = unit((Vec){-1, 2, -1.5});
  for (long row = 0; row < size; row++) {
    for (long column = 0; column < size; column++) {
      Vec aim = {(column + 0.5) / size - 0.5, 0.5 - (row + 0.5) / size, 1};
      total += brightness((Ray){{0, 0, 0}, unit(aim)}, 3);
    }
  }
  printf("%.0f\n", 1e5 * total / (size * size));
}
