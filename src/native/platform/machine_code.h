// What the bridge to LLVM must know of instructions and object files. The `llvm/` folders of the
// processor and the system define these, and only compiler.node is built with them.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/CodeGen/MachineInstr.h>
#include <llvm/MC/MCContext.h>

#include <optional>

#include "platform/processor.h"

namespace splisp::platform {

/// Links LLVM's back end for this processor in, and no other.
void registerBackEnd();

/// Sets a general register to zero, given its low half. It may change the flags.
void zeroRegisterBefore(llvm::MachineInstr& instruction, llvm::MCPhysReg lowHalf);

/// Follows each write of a flag to part of a register with one that zeroes the rest.
void zeroExtendFlags(llvm::MachineFunction& function,
                     llvm::function_ref<llvm::MCPhysReg(llvm::Register)> lowHalfOf);

/// The constant offset from a base register at which an instruction uses memory.
std::optional<int64_t> offsetAccessed(const llvm::MachineInstr& instruction,
                                      llvm::function_ref<bool(llvm::Register)> isBase);

/// A section of constants. Unless it `isLoaded`, it can be read only from the object file.
llvm::MCSection* constantSection(llvm::MCContext& context, llvm::StringRef name, bool isLoaded);

/// Empty if there is no such section.
llvm::ArrayRef<uint8_t> sectionContents(llvm::StringRef object, llvm::StringRef name);

/// Tells the system's profiler of an object's functions, one of which was linked at `address`.
void nameToProfiler(llvm::StringRef object, llvm::StringRef function, uint64_t address);

}  // namespace splisp::platform
