#include "runtime/profiler.h"

#include <atomic>
#include <random>
#include <utility>

#include "generated/runtime.h"
#include "platform/sampling.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

/// `ACTIVITIES` in samples.ts knows their order.
enum class Activity { program, collector, compiler, host, foreign, allocation };

constexpr std::chrono::microseconds TICK(500);
constexpr std::size_t LEAST_BYTES_APART = 128;

/// Samples lie at least this share of the total so far apart, so their count grows as its
/// logarithm.
constexpr std::size_t THINNING = 3000;
constexpr std::size_t MOST_FRAMES = 300;
/// Beyond this depth a call that repeats is kept once, so that a deep recursion has its callers.
constexpr std::size_t FOLDING_DEPTH = 40;
constexpr std::size_t MOST_WALKED = 20000;
constexpr std::size_t HEADING_WORDS = 4;
/// Room for the deepest stacks over some hours. Memory is used only as it is filled.
constexpr std::size_t CAPACITY_WORDS = 24 << 20;

/// How far up the stack a frame is sought, above a C library that keeps no frame pointers.
constexpr std::size_t SEARCH_BYTES = 256 * KIB;

/// A total that grows, and the point in it at which the next sample is due.
struct Meter {
  std::size_t start;
  std::size_t sampled = start;
  std::size_t due = start;

  std::size_t gap(std::size_t least) const { return std::max(least, (sampled - start) / THINNING); }
  std::size_t take(std::size_t total) { return total - std::exchange(sampled, total); }
};

struct Profile {
  Meter time;
  Meter bytes;
  /// It never grows beyond its capacity, since a signal handler may not allocate.
  std::vector<double> words = {};
  std::minstd_rand random = {};
};

std::optional<Profile> profile;
/// Keeps a tick out of a sample that is being written.
std::atomic<bool> isWriting = false;

/// As `Stack::read`, but 0 where the stack has nothing: a tick may come in the middle of a jump.
Word stackWord(Address address) {
  const Stack& stack = runtime().stack;
  const Segment* segment = stack.segmentFor(address);
  if (segment == nullptr) {
    return stack.read(address);
  }
  while (segment != nullptr && address >= segment->end()) {
    segment = Segment::from(segment->parent);
  }
  return segment != nullptr && address >= segment->start ? *segment->wordFor(address) : 0;
}

bool isFrameAbove(Address frame, Address below) {
  return frame > below && frame % WORD_BYTES == 0 &&
         frame < runtime().stackSpace.top() - WORD_BYTES;
}

/// The frame pointer if it is one, and otherwise the nearest link that returns into compiled code.
Address innermostFrame(const platform::Position& position) {
  if (isFrameAbove(position.frame, position.stackPointer - 1)) {
    return position.frame;
  }
  for (Address at = position.stackPointer;
       isFrameAbove(at, 0) && at < position.stackPointer + SEARCH_BYTES; at += WORD_BYTES) {
    if (Arenas::code().contains(stackWord(at + WORD_BYTES)) && isFrameAbove(stackWord(at), at)) {
      return at;
    }
  }
  return 0;
}

/// Only compiled code has places in the user's text, so other addresses are left out.
void record(Activity activity, std::size_t weight, std::initializer_list<Address> innermost,
            Address frame) {
  std::vector<double>& words = profile->words;
  if (words.capacity() - words.size() < HEADING_WORDS + innermost.size() + MOST_FRAMES) {
    return;
  }
  const std::size_t start = words.size();
  words.insert(words.end(), {static_cast<double>(activity), static_cast<double>(weight), 0, 0});
  const auto add = [&, code = Arenas::code()](Address address) {
    if (code.contains(address)) {
      words.push_back(address);
    }
  };
  std::for_each(innermost.begin(), innermost.end(), add);
  const std::size_t end = words.size() + MOST_FRAMES;
  Address below = 0;
  for (std::size_t depth = 0;
       isFrameAbove(frame, below) && depth < MOST_WALKED && words.size() < end; depth++) {
    const Address address = stackWord(frame + WORD_BYTES);
    if (depth < FOLDING_DEPTH || address != words.back()) {
      add(address);
    }
    below = std::exchange(frame, stackWord(frame));
  }
  words[start + 2] = isFrameAbove(frame, below);
  words[start + 3] = words.size() - start - HEADING_WORDS;
}

void onTick(const platform::Position& position) {
  Meter& time = profile->time;
  // A thread that waits uses next to no time, and so gives next to no samples.
  const std::size_t now = platform::threadTime().count();
  if (isWriting || now < time.due) {
    return;
  }
  const std::size_t weight = time.take(now);

  const Runtime& machine = runtime();
  if (machine.stackSpace.contains(position.stackPointer)) {
    const Address caller = position.returnSlot == 0 ? 0 : stackWord(position.returnSlot);
    record(machine.isCollecting ? Activity::collector : Activity::program, weight,
           {position.instruction, caller}, innermostFrame(position));
  } else if (const Address frame = frameThatCalledC(position.stackPointer); frame != 0) {
    record(Activity::foreign, weight, {}, frame);
  } else {
    const Context* context = machine.runs.waitingContext();
    const bool compiles = machine.runs.lastOutcome().kind == Outcome::Kind::compile;
    record(compiles ? Activity::compiler : Activity::host, weight, {},
           context == nullptr ? 0 : context->frame());
  }
  // The walk of a deep stack is not the program's time.
  time.sampled = platform::threadTime().count();
  time.due = time.sampled + time.gap(TICK.count() / 2);
}

std::size_t allocatedBytes() { return runtime().heap.statistics().allocatedBytes; }

}  // namespace

bool startProfile() {
  const std::size_t now = platform::threadTime().count();
  profile.emplace(Profile{{now}, {allocatedBytes()}});
  profile->words.reserve(CAPACITY_WORDS);
  splisp_heap_limit = splisp_heap_next;
  return isProfiling = platform::startSampling(onTick, TICK);
}

std::vector<double> stopProfile() {
  if (!std::exchange(isProfiling, false)) {
    return {};
  }
  platform::stopSampling();
  return std::move(profile->words);
}

// Compiled code calls the runtime when it reaches the allocation limit, so the limit is lowered to
// the next byte that is due. Gaps are random, or a loop would always be caught at the same site.
void profileAllocation(std::size_t bytes) {
  Meter& meter = profile->bytes;
  const std::size_t before = allocatedBytes();
  if (before + bytes > meter.due) {
    isWriting = true;
    record(Activity::allocation, meter.take(std::max(before + bytes, meter.sampled)), {},
           addressOf(__builtin_frame_address(0)));
    isWriting = false;
    meter.due = meter.sampled + profile->random() % (2 * meter.gap(LEAST_BYTES_APART));
  }
  splisp_heap_limit = std::min(splisp_heap_limit, splisp_heap_next + (meter.due - before));
}

}  // namespace splisp
