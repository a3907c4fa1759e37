// GMP, MPFR and FLINT abort when memory runs out, and cannot be told to stop. A program that must outlive both
// calls guard_allocations() once, first thing in main().
#pragma once

namespace residua {

// From then on, inside those libraries too:
// - exhausted memory throws std::bad_alloc. The process is held to seven eighths of the memory of its machine or
// control
//   group, so that this comes before the kernel's killer does;
// - an interrupt request that no check_interrupt() has answered for a fifth of a second throws Interrupted;
// - FLINT's other aborts throw LimitError.
// The libraries' temporaries are lost on such an exit. Objects that they were only reading stay whole.
void guard_allocations();

// A block is held back so that there is room to report exhausted memory. Call this between jobs: it takes
// the block back, but at most half of what is free, so that the next job can run and drop what fills the memory.
void restore_memory_reserve() noexcept;

// Names a function that frees the caller's own pools. restore_memory_reserve() runs it after a shortage.
void set_memory_releaser(void (*release)() noexcept) noexcept;

}  // namespace residua
