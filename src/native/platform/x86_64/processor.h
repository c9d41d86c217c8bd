#pragma once

#include <array>
#include <cstddef>

namespace splisp::platform {

/// Not counting the frame pointer.
inline constexpr std::size_t CALLEE_SAVED_REGISTERS = 5;

/// By LLVM's names. The stack pointer and the frame pointer come first.
inline constexpr std::array GENERAL_REGISTERS = {"RSP", "RBP", "RAX", "RBX", "RCX", "RDX",
                                                 "RSI", "RDI", "R8",  "R9",  "R10", "R11",
                                                 "R12", "R13", "R14", "R15"};

inline constexpr const char* TRIPLE = "x86_64-unknown-linux-gnu";

/// Code for this runs on every processor of the architecture, virtual ones included.
inline constexpr const char* PORTABLE_PROCESSOR = "x86-64";

/// Prefixes of features that even optimised code leaves alone. AVX-512 gains scalar code nothing,
/// and its wider instructions slow some processors down. The rest add registers that nothing saves.
inline constexpr std::array UNWANTED_FEATURES = {"avx512", "avx10",     "evex512", "amx",
                                                 "egpr",   "push2pop2", "ppx",     "ndd"};

inline constexpr std::array LLVM_OPTIONS = {"-x86-asm-syntax=intel"};

/// The code generator's passes for vectors, matrix tiles, C's structures and hardening.
inline constexpr std::array NEEDLESS_PASSES = {"x86-partial-reduction",
                                               "x86-domain-reassignment",
                                               "x86-evex-to-vex-compress",
                                               "lower-amx-intrinsics",
                                               "lower-amx-type",
                                               "pre-amx-config",
                                               "fastpretileconfig",
                                               "fasttileconfig",
                                               "tileconfig",
                                               "lowertilecopy",
                                               "x86-avoid-SFB",
                                               "x86-slh",
                                               "x86-seses",
                                               "x86-lvi-load",
                                               "x86-lvi-ret"};

/// Whether a subtraction and a test of low bits is shorter than a mask and a comparison.
inline constexpr bool PREFERS_TESTS_FOR_ZERO = true;

}  // namespace splisp::platform
