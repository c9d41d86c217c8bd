// The routines that context.h declares, for the System V x86-64 calling convention.

#include "platform/x86_64/macros.inc"

// Compiled code calls this, so it is not hidden. The frames that lead to the collector are scanned,
// and in their padding what an earlier call left there would stay alive for as long as a loop runs.
        .globl  splisp_refill
        .type   splisp_refill, @function
        .p2align 4
splisp_refill:
        clear_below 512
        jmp     splisp_make_room
        .size   splisp_refill, . - splisp_refill

routine splisp_with_context
        push_context
        mov     rax, rdi
        mov     rdi, rsp
        call    rax
        pop_context
        ret
        .size   splisp_with_context, . - splisp_with_context

routine splisp_return_to
        mov     rsp, rdi
        mov     rax, rsi
        pop_context
        pop     r11
        clear_scratch 256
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

routine splisp_call_on_stack
        push_context
        mov     [rdx], rsp
        mov     rbx, rsp
        mov     rsp, rdi
        xor     ebp, ebp
        call    rsi
        mov     rsp, rbx
        pop_context
        ret
        .size   splisp_call_on_stack, . - splisp_call_on_stack

        .section .note.GNU-stack, "", @progbits
