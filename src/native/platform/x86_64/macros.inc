// What the assembly files share.

#include "generated/assembly.h"

        .intel_syntax noprefix
        .text

.macro  routine name
        .globl  \name
        .hidden \name
        .type   \name, @function
        .p2align 4
\name:
.endm

.macro  push_context
        push    rbp
        mov     rbp, rsp
        .irp    register, rbx, r12, r13, r14, r15
        push    \register
        .endr
        push    0
.endm

.macro  pop_context
        add     rsp, 8
        .irp    register, r15, r14, r13, r12, rbx, rbp
        pop     \register
        .endr
.endm

// Zeroes this many bytes below the stack pointer, using xmm0.
.macro  clear_below bytes
        xorps   xmm0, xmm0
        .set    depth, 16
        .rept   \bytes / 16
        movups  [rsp - depth], xmm0
        .set    depth, depth + 16
        .endr
.endm

// What is left in scratch registers and just below the stack would end up in the padding of later
// frames. There it would chain each captured stack to the one before, and none would ever be freed.
.macro  clear_scratch bytes
        clear_below \bytes
        .irp    register, ecx, edx, esi, edi, r8d, r9d, r10d
        xor     \register, \register
        .endr
.endm
