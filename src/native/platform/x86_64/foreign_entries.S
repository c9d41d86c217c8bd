// The entries that foreign.h declares. A stub has put its token in r10.

#include "platform/x86_64/macros.inc"

routine splisp_foreign_entry
        push    rbp
        mov     rbp, rsp
        mov     rsp, [rip + splisp_foreign_stack]
        push    rbp
        push    r10
        mov     rax, [r10 + 8]
        test    rax, rax
        jnz     .Lcopy_arguments
.Lcall:
        // A variadic function reads this as a bound on the float registers in use.
        mov     eax, 8
        call    [r10]
        mov     rcx, [rip + splisp_errno_place]
        mov     ecx, [rcx]
        mov     [rip + splisp_foreign_errno_value], ecx
        cmp     byte ptr [rip + splisp_is_detour_due], 0
        jne     .Ldetour
        leave
        ret
.Lcopy_arguments:
        test    al, 1
        jz      1f
        push    rax
1:      push    [rbp + 8 + 8 * rax]
        dec     rax
        jnz     1b
        jmp     .Lcall
.Ldetour:
        mov     rsp, rbp
        call    splisp_take_detour
        .size   splisp_foreign_entry, . - splisp_foreign_entry

        .set    FLOATS, 6 * 8
        .set    TOKEN, FLOATS + 8 * 8
        .set    RESULT, TOKEN + 8

routine splisp_callback_entry
        push_context
        push    0
        push    r10
        .irp    index, 7, 6, 5, 4, 3, 2, 1, 0
        movq    rax, xmm\index
        push    rax
        .endr
        .irp    register, r9, r8, rcx, rdx, rsi, rdi
        push    \register
        .endr
        mov     rbx, rsp
        mov     rdi, rsp
        call    splisp_accept_callback
        test    rax, rax
        jz      1f
        mov     rsp, rax
        mov     rbp, rax
        mov     rdi, rbx
        call    splisp_run_callback
1:      lea     rsp, [rbx + RESULT]
        pop     rax
        movq    xmm0, rax
        pop_context
        ret
        .size   splisp_callback_entry, . - splisp_callback_entry

        .section .note.GNU-stack, "", @progbits
