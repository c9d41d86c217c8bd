#include <math.h>
#include <stdio.h>

enum { COUNT = 5 };

typedef struct {
  double x, y, z, vx, vy, vz, mass;
} Body;

static Body bodies[COUNT];

static Body planet(double radius) {
  return (Body){radius, 0, 0.01 * radius, 0, 1 / sqrt(radius), 0.001, 0.00001};
}

static void push(Body* body, double dx, double dy, double dz, double scale) {
  body->vx += dx * scale;
  body->vy += dy * scale;
  body->vz += dz * scale;
}

static void attract(Body* a, Body* b, double dt) {
  double dx = b->x - a->x, dy = b->y - a->y, dz = b->z - a->z;
  double squared = dx * dx + dy * dy + dz * dz;
  double pull = dt / (squared * sqrt(squared));
  push(a, dx, dy, dz, b->mass * pull);
  push(b, dx, dy, dz, -(a->mass * pull));
}

static void advance(double dt) {
  for (long i = 0; i < COUNT; i++) {
    Body* body = &bodies[i];
    for (long j = i + 1; j < COUNT; j++) attract(body, &bodies[j], dt);
    body->x += dt * body->vx;
    body->y += dt * body->vy;
    body->z += dt * body->vz;
  }
}

int main(void) {
  const double radii[] = {5, 9, 19, 30};
  bodies[0].mass = 1;
  for (long i = 1; i < COUNT; i++) bodies[i] = planet(radii[i - 1]);
  for (long step = 0; step < 15000000; step++) advance(0.001);
  printf("%.0f\n", 1e4 * (bodies[1].x - bodies[0].x));
}
