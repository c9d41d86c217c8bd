#include "runtime/runtime.h"

#include <unordered_set>
#include <utility>

#include "generated/runtime.h"

namespace splisp {
namespace {

/// How much of the stack each minor collection may scan. What settled frames point to cannot die
/// young, so this is not small.
constexpr std::size_t UNSETTLED_BYTES = 4 * MIB;
constexpr std::size_t STRESS_UNSETTLED_BYTES = 2 * KIB;

}  // namespace

std::optional<Runtime> theRuntime;

Heap::Fullness Runtime::collect(const Context* context, bool major, std::size_t wantedBytes) {
  isCollecting = true;
  Roots roots;
  const Word* argumentsEnd = splisp_arguments + heldArguments;
  roots.exact = {arenas.slots.used(), {addressOf(splisp_arguments), addressOf(argumentsEnd)}};
  roots.exactIndirect = library.variables;
  roots.oldIndirect = library.literals;
  runs.addRoots(roots);
  if (std::exchange(capturesBeforeCollection, Stack::captures) != Stack::captures) {
    heap.noteYoungStacks();
  }
  const Range frames = foreignFrames();
  roots.held.insert(roots.held.end(), wordsAt(frames.start), wordsAt(frames.end));
  for (const auto& [value, count] : locks) {
    roots.held.push_back(value);
  }
  major = major || heap.isMajorWanted();
  if (context != nullptr) {
    if (major) {
      stack.clearDeadWords(context);
    }
    const bool isStressed = heap.stressInterval() > 0;
    stack.addRoots(context, isStressed ? STRESS_UNSETTLED_BYTES : UNSETTLED_BYTES, roots);
  }
  const Heap::Fullness fullness = heap.collect(roots, major, wantedBytes);
  isCollecting = false;
  return fullness;
}

std::vector<Address> Runtime::reachableAddresses(bool withFrames) {
  collect(runs.waitingContext(), true, 0);

  std::unordered_set<Address> found;
  const auto note = [&, data = arenas.data.used(), code = Arenas::code()](Word word) {
    if (data.contains(word) || code.contains(word)) {
      found.insert(word);
    }
  };
  const auto noteAll = [&](Range words) {
    std::for_each(wordsAt(words.start), wordsAt(words.end), note);
  };
  noteAll(arenas.slots.used());
  if (const Context* context = runs.waitingContext(); withFrames && context != nullptr) {
    noteAll({context->address(), stackSpace.top()});
    noteAll(foreignFrames());
  }
  Roots::forEachIndirect(library.variables, [&](const Word* slot) { note(*slot); });
  heap.forEachObject([&](Address object) {
    const Word first = *wordsAt(object);
    if (!isHeader(first) || holdsValues(first) || lowByteOf(first) == HEADER_STACK) {
      noteAll({object, endOf(object)});
    }
  });
  return {found.begin(), found.end()};
}

}  // namespace splisp
