#include "numbers/calculation.h"

#include <cstdlib>
#include <utility>

#include "runtime/signals.h"

namespace splisp {
namespace {

/// Precedes each block of GMP's, so that an abandoned calculation's can all be freed.
struct Block {
  Block* previous;
  Block* next;
};

Block blocks{&blocks, &blocks};
mpz_t scratch;
bool isScratchReady = false;
bool isCalculating = false;

void freeEverything() {
  while (blocks.next != &blocks) {
    std::free(std::exchange(blocks.next, blocks.next->next));
  }
  blocks.previous = &blocks;
  isScratchReady = isCalculating = false;
}

/// `malloc` must not be jumped out of. A size of zero frees.
void* resize(void* memory, std::size_t, std::size_t bytes) {
  forbidAbandoning();
  Block* block = memory == nullptr ? nullptr : static_cast<Block*>(memory) - 1;
  if (block != nullptr) {
    block->previous->next = block->next;
    block->next->previous = block->previous;
  }
  if (bytes == 0) {
    std::free(std::exchange(block, nullptr));
  } else {
    block = static_cast<Block*>(std::realloc(block, sizeof(Block) + bytes));
    if (block == nullptr) {
      std::abort();  // As GMP's own allocator would: `resultOfSize` has made sure of the room.
    }
    *block = {&blocks, blocks.next};
    blocks.next = blocks.next->previous = block;
  }
  if (isCalculating) {
    allowAbandoning(freeEverything);
  }
  return block == nullptr ? nullptr : block + 1;
}

}  // namespace

mpz_ptr scratchInteger() {
  if (!isScratchReady) {
    mp_set_memory_functions([](std::size_t bytes) { return resize(nullptr, 0, bytes); }, resize,
                            [](void* memory, std::size_t) { resize(memory, 0, 0); });
    mpz_init(scratch);
    isScratchReady = true;
  }
  return scratch;
}

Calculation::Calculation() {
  scratchInteger();
  isCalculating = true;
  allowAbandoning(freeEverything);
}

Calculation::~Calculation() {
  forbidAbandoning();
  isCalculating = false;
}

}  // namespace splisp
