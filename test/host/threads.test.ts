import { shell } from '../support/command';

/** Refuses the threads that C++ starts, which have no attributes, and lets Node's own through. */
const NO_THREADS = `
  #include <dlfcn.h>
  #include <cerrno>
  #include <cstdio>
  extern "C" int pthread_create(void* thread, void* attributes, void* work, void* argument) {
    if (attributes == nullptr) return std::fputs("refused\\n", stderr), EAGAIN;
    const auto next = reinterpret_cast<decltype(&pthread_create)>(dlsym(RTLD_NEXT, "pthread_create"));
    return next(thread, attributes, work, argument);
  }`;

test('a hot loop runs to its end where no thread can be made for the optimiser', () => {
  const files = {
    'refuse.cpp': NO_THREADS,
    'p.scm': '(define (count n) (if (= n 0) 42 (count (- n 1)))) (display (count 50000000))',
  };
  const script =
    'c++ -shared -fPIC refuse.cpp -o refuse.so && LD_PRELOAD=$PWD/refuse.so splisp p.scm';
  const { stdout, stderr, status } = shell(script, { files });
  expect([stdout, status]).toEqual(['42', 0]);
  expect(stderr).toMatch(/^(refused\n)+$/);
});
