// GMP, MPFR and FLINT abort when memory runs out, and cannot be told to stop. A program that must outlive both
// calls guard_allocations() once, first thing in main().
#pragma once

namespace residua {

// From then on, inside those libraries too:
// - exhausted memory throws std::bad_alloc. The process is held to seven eighths of the memory of its machine or control
//   group, so that this comes before the kernel's killer does;
// - an interrupt request that no check_interrupt() has answered for a fifth of a second throws Interrupted;
// - FLINT's other aborts throw LimitError.
// The libraries' temporaries are lost on such an exit. Objects that they were only reading stay whole.
void guard_allocations();

// A block is held back so that there is room to report exhausted memory. Call this once the failure is dealt with.
void restore_memory_reserve() noexcept;

}  // namespace residua
