// Capturing and resuming continuations. A *small* segment is copied here, whole, with registers
// going straight to the heap and back. Every other case is passed on to `Stack`, in
// runtime/stack.h, which explains the barriers.

#include "platform/small_segment.h"
#include "platform/x86_64/macros.inc"

// A `Segment`, whose words start with a `Context`.
        .set    PARENT, 8
        .set    START, 16
        .set    CONTEXT, 24
        .set    RETURN_IN_CONTEXT, 56
        .set    RETURN_ADDRESS, CONTEXT + RETURN_IN_CONTEXT

// Moves between a segment's context and the registers.
.macro  each_register move, segment
        .set    place, CONTEXT + 8
        .irp    register, r15, r14, r13, r12, rbx, rbp
        \move   \register, \segment
        .set    place, place + 8
        .endr
.endm

.macro  save register, segment
        mov     [\segment + place], \register
.endm

.macro  restore register, segment
        mov     \register, [\segment + place]
.endm

// Puts the frames of the small segment rdi in place, and leaves its return address on top of them.
// rdx is the size of the frames, which like any distance between return addresses is a multiple of 16.
// Loads come first, since some processors let none pass a store whose address is not yet known.
.macro  reinstate_frames
        mov     rcx, [rdi + START]
        mov     rsi, [rdi + PARENT]
        lea     rsp, [rcx + RETURN_IN_CONTEXT]
        lea     rcx, [rcx + rdx + RETURN_IN_CONTEXT]
        sub     rsi, TAG_OBJECT
        mov     [rip + splisp_shared_slot], rcx
        mov     [rip + splisp_shared_segment], rsi
1:      movups  xmm0, [rdi + RETURN_ADDRESS + rdx - 16]
        movups  [rsp + rdx - 16], xmm0
        sub     rdx, 16
        jnz     1b
        lea     rsi, [rip + splisp_return_barrier]
        mov     [rcx], rsi
.endm

// Sets rdx to the size of the frames in the segment rdi.
.macro  measure_frames
        mov     rdx, [rdi]
        shr     rdx, PAYLOAD_SHIFT
        lea     rdx, [rdx * WORD_BYTES + WORD_BYTES - RETURN_ADDRESS]
.endm

// Sets the arguments of `(next stack operand)`, from `next` in rdx and the segment or context in rax,
// and puts the code record in rax.
.macro  prepare_call tag=TAG_OBJECT
        mov     rdi, rdx
        lea     rdx, [rax + \tag]
        mov     esi, 2
        mov     rax, [rdi + WORD_BYTES - TAG_PROCEDURE]
.endm

routine splisp_marking_entry
        lea     rax, [rip + splisp_return_barrier]
        cmp     rax, [rsp]
        je      splisp_capturing_entry
        // In tail position of another mark, the two share a context, so a loop takes no room.
        lea     rax, [rip + .Lunmark]
        cmp     rax, [rsp]
        je      .Lmarked
        push_context
        mov     rax, rsp
        prepare_call 0
        call    [rax + CODE_RECORD_ENTRY * WORD_BYTES]
.Lunmark:
        leave
        ret
.Lmarked:
        lea     rax, [rsp + WORD_BYTES]
        prepare_call 0
        jmp     [rax + CODE_RECORD_ENTRY * WORD_BYTES]
        .size   splisp_marking_entry, . - splisp_marking_entry

routine splisp_capturing_entry
        mov     rsi, [rip + splisp_shared_slot]
        sub     rsi, rsp
        jz      .Lno_frames
        cmp     rsi, SMALL_SEGMENT_BYTES - RETURN_IN_CONTEXT
        ja      .Lcapture_any
        cmp     qword ptr [rip + splisp_settled_slot], 0
        jne     .Lcapture_any
        mov     rax, [rip + splisp_heap_next]
        lea     rdi, [rax + rsi + RETURN_ADDRESS]
        cmp     rdi, [rip + splisp_heap_limit]
        ja      .Lrefill
        mov     [rip + splisp_heap_next], rdi
        inc     qword ptr [rip + splisp_captures]

        lea     rdi, [rsi + RETURN_ADDRESS - WORD_BYTES]
        shl     rdi, PAYLOAD_SHIFT - 3
        or      rdi, HEADER_STACK
        mov     [rax], rdi
        mov     rdi, [rip + splisp_shared_segment]
        add     rdi, TAG_OBJECT
        mov     [rax + PARENT], rdi
        lea     rdi, [rsp - RETURN_IN_CONTEXT]
        mov     [rax + START], rdi
        mov     qword ptr [rax + CONTEXT], 0
        each_register save, rax
        // A word at a time: a wider load would stall on the stores that have just made the frames.
1:      mov     rdi, [rsp + rsi - 8]
        mov     r8, [rsp + rsi - 16]
        mov     [rax + RETURN_ADDRESS + rsi - 8], rdi
        mov     [rax + RETURN_ADDRESS + rsi - 16], r8
        sub     rsi, 16
        jnz     1b
        mov     [rip + splisp_shared_segment], rax
        mov     [rip + splisp_shared_slot], rsp

        // The call itself puts the barrier in the slot, so the processor foresees a return to it.
        prepare_call
        add     rsp, WORD_BYTES
        call    [rax + CODE_RECORD_ENTRY * WORD_BYTES]
        .size   splisp_capturing_entry, . - splisp_capturing_entry

        .globl  splisp_return_barrier
        .hidden splisp_return_barrier
        .type   splisp_return_barrier, @function
splisp_return_barrier:
        lea     r11, [rsp - WORD_BYTES]
        cmp     r11, [rip + splisp_shared_slot]
        jne     .Lcross_any
        mov     r11, [rip + splisp_shared_segment]
        mov     r11, [r11 + START]
        add     r11, RETURN_IN_CONTEXT + WORD_BYTES
        cmp     r11, rsp
        jne     .Lcross_any
        // Only the call above leaves a barrier at the very start of a segment.
        mov     rdi, [rip + splisp_shared_segment]
        measure_frames
        reinstate_frames
        ret

// Keeps every register that may hold a result, or that LLVM's `preserve_most` promises to keep.
.Lcross_any:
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

// A capture in tail position of another is of the same continuation.
.Lno_frames:
        mov     rax, [rip + splisp_shared_segment]
        lea     rdi, [rsp - RETURN_IN_CONTEXT]
        cmp     rdi, [rax + START]
        jne     .Lcapture_any
        inc     qword ptr [rip + splisp_captures]
        prepare_call
        jmp     [rax + CODE_RECORD_ENTRY * WORD_BYTES]

.Lrefill:
        push    rbp
        mov     rbp, rsp
        push    rdx
        push    rcx
        lea     rdi, [rsi + RETURN_ADDRESS]
        call    splisp_refill
        pop     rcx
        pop     rdx
        pop     rbp
        jmp     splisp_capturing_entry

.Lcapture_any:
        push_context
        mov     rdi, rsp
        push    rdx
        push    rcx
        call    splisp_capture_stack
        pop     rcx
        pop     rdx
        pop_context
        prepare_call
        jmp     [rax + CODE_RECORD_ENTRY * WORD_BYTES]

// The primitive `%resume-stack`, which compiled code calls, so it is not hidden.
        .globl  splisp_resume_stack
        .type   splisp_resume_stack, @function
        .p2align 4
splisp_resume_stack:
        test    dil, TAG_OBJECT
        jz      .Lresume_context
        sub     rdi, TAG_OBJECT
        measure_frames
        lea     rcx, [rdx - 1]
        cmp     rcx, SMALL_SEGMENT_BYTES - RETURN_IN_CONTEXT
        jae     splisp_resume_segment
        cmp     byte ptr [rip + splisp_is_reserve_open], 0
        jne     splisp_resume_segment
        mov     rax, rsi
        mov     qword ptr [rip + splisp_settled_slot], 0
        each_register restore, rdi
        mov     r11, [rdi + RETURN_ADDRESS]
        reinstate_frames
        add     rsp, WORD_BYTES
        clear_scratch 64
        jmp     r11

.Lresume_context:
        cmp     rdi, [rip + splisp_shared_slot]
        jae     splisp_unwind_to
        movzx   eax, byte ptr [rip + splisp_is_reserve_open]
        or      rax, [rip + splisp_settled_slot]
        jnz     splisp_unwind_to
        mov     rsp, rdi
        mov     rax, rsi
        pop_context
        pop     r11
        clear_scratch 64
        jmp     r11
        .size   splisp_resume_stack, . - splisp_resume_stack

        .section .note.GNU-stack, "", @progbits
