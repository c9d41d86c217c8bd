// The routines that context.h declares, for the System V x86-64 calling convention.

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

// Compiled code calls this, so it is not hidden. The frames that lead to the collector are scanned,
// and in their padding what an earlier call left there would stay alive for as long as a loop runs.
        .globl  splisp_refill
        .type   splisp_refill, @function
        .p2align 4
splisp_refill:
        clear_below 512
        jmp     splisp_make_room
        .size   splisp_refill, . - splisp_refill

routine splisp_capturing_entry
        push_context
        mov     rdi, rsp
        push    rdx
        push    rcx
        call    splisp_capture_stack
        pop     rcx
        pop     rdi
        pop_context
        mov     rdx, rax
        mov     esi, 2
        mov     rax, [rdi + WORD_BYTES - TAG_PROCEDURE]
        jmp     [rax + CODE_RECORD_ENTRY * WORD_BYTES]
        .size   splisp_capturing_entry, . - splisp_capturing_entry

routine splisp_with_context
        push_context
        mov     rax, rdi
        mov     rdi, rsp
        call    rax
        pop_context
        ret
        .size   splisp_with_context, . - splisp_with_context

// What is left in scratch registers and just below the stack would end up in the padding of later
// frames. There it would chain each captured stack to the one before, and none would ever be freed.
routine splisp_return_to
        mov     rsp, rdi
        mov     rax, rsi
        pop_context
        pop     r11
        clear_below 256
        .irp    register, ecx, edx, esi, edi, r8d, r9d, r10d
        xor     \register, \register
        .endr
        jmp     r11
        .size   splisp_return_to, . - splisp_return_to

routine splisp_call_below
        mov     rsp, rdi
        mov     rax, rsi
        mov     rdi, rdx
        mov     rsi, rcx
        .irp    register, ebp, ebx, r12d, r13d, r14d, r15d
        xor     \register, \register
        .endr
        call    rax
        ud2
        .size   splisp_call_below, . - splisp_call_below

// Keeps every register that may hold a result, or that LLVM's `preserve_most` promises to keep.
routine splisp_return_barrier
        sub     rsp, 8
        .irp    register, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11
        push    \register
        .endr
        lea     rdi, [rsp + 9 * 8]
        mov     rsi, rbp
        sub     rsp, 4 * 16
        .irp    index, 0, 1, 2, 3
        movups  [rsp + \index * 16], xmm\index
        .endr
        call    splisp_cross_barrier
        .irp    index, 0, 1, 2, 3
        movups  xmm\index, [rsp + \index * 16]
        .endr
        add     rsp, 4 * 16
        .irp    register, r11, r10, r9, r8, rdi, rsi, rdx, rcx, rax
        pop     \register
        .endr
        pop     r11
        jmp     r11
        .size   splisp_return_barrier, . - splisp_return_barrier

        .section .note.GNU-stack, "", @progbits
