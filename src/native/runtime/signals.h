// The runtime handles signals only for as long as it must. At other times they are Node's.
#pragma once

namespace splisp {

/// Makes Ctrl-C an interrupt. A process that has embedded splisp hears of it too if it `isShared`.
/// These nest, and the outermost decides.
void watchInterrupts(bool isShared);
void unwatchInterrupts();

/// Makes a crash inside C an error of the run, from now on.
void watchCrashes();

/// Makes a touch of the stack's guard an error of the run. These nest.
void watchStackGuard();
void unwatchStackGuard();
bool isStackGuardWatched();

}  // namespace splisp
