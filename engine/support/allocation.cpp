#include "engine/support/allocation.hpp"

#include <flint/flint.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>
#include <utility>

#include "engine/support/error.hpp"
#include "engine/support/interrupt.hpp"

namespace residua {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20;
constexpr auto patience = std::chrono::milliseconds(200);

// mpz_mul frees its target's digits and records the new length before it allocates. If that allocation throws, the
// target must still be safe to clear. So the block freed last is kept until the next call, and abandoned to its
// owner on a throw; and no request is refused that is small enough for FLINT to cache the number as it is.
constinit thread_local void* last_freed = nullptr;
constexpr std::size_t largest_cached_bytes = 64 * sizeof(mp_limb_t);

// Address space that is mapped and never touched. Freeing needs memory too: FLINT lists every number that is freed.
std::atomic<void*> reserve{nullptr};
std::size_t reserve_bytes = 0;
std::size_t wanted_reserve_bytes = 0;
void (*release_pools)() noexcept = nullptr;
// It went to a request that could not be refused, so the next one that can be, is.
std::atomic<bool> reserve_was_spent{false};

void release_reserve() noexcept {
    if (void* block = reserve.exchange(nullptr)) munmap(block, reserve_bytes);
}

void take_reserve() noexcept {
    for (reserve_bytes = wanted_reserve_bytes / mebibyte * mebibyte; reserve_bytes > 0;
         reserve_bytes = reserve_bytes / 2 / mebibyte * mebibyte) {
        void* block = mmap(nullptr, 2 * reserve_bytes, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (block == MAP_FAILED) continue;  // NOLINT(performance-no-int-to-ptr): in the system's macro
        munmap(static_cast<std::byte*>(block) + reserve_bytes, reserve_bytes);
        reserve.store(block);
        return;
    }
}

[[noreturn]] void out_of_memory() {
    last_freed = nullptr;
    release_reserve();
    reserve_was_spent = false;
    throw std::bad_alloc();
}

void stop_if_due() {
    if (reserve_was_spent.load(std::memory_order_relaxed)) out_of_memory();
    static constinit thread_local std::chrono::steady_clock::time_point first_seen{};
    if (!interrupt_requested()) [[likely]] {
        first_seen = {};
        return;
    }
    if (first_seen == std::chrono::steady_clock::time_point()) first_seen = std::chrono::steady_clock::now();
    if (std::chrono::steady_clock::now() - first_seen < patience || std::uncaught_exceptions() > 0) return;
    first_seen = {};
    last_freed = nullptr;
    throw Interrupted();
}

// Destructors reallocate, and must not throw: the reserve is spent on them.
void* reallocate(void* block, std::size_t bytes) {
    void* moved = std::realloc(block, bytes);
    if (moved == nullptr && bytes > 0) {
        release_reserve();
        reserve_was_spent = true;
        moved = std::realloc(block, bytes);
        if (moved == nullptr) out_of_memory();
    }
    return moved;
}

void* allocate(std::size_t bytes) {
    stop_if_due();
    void* block = std::malloc(bytes);
    if (block == nullptr) out_of_memory();
    return block;
}

void* allocate_zeroed(std::size_t count, std::size_t bytes) {
    stop_if_due();
    void* block = std::calloc(count, bytes);
    if (block == nullptr) out_of_memory();
    return block;
}

void free_digits(void* block, std::size_t /*bytes*/) { std::free(std::exchange(last_freed, block)); }

void* allocate_digits(std::size_t bytes) {
    void* block = bytes > largest_cached_bytes ? allocate(bytes) : reallocate(nullptr, bytes);
    if (last_freed != nullptr) free_digits(nullptr, 0);
    return block;
}

void* reallocate_digits(void* block, std::size_t old_bytes, std::size_t bytes) {
    if (bytes > old_bytes) stop_if_due();
    return reallocate(block, bytes);
}

[[noreturn]] __attribute__((noreturn)) void flint_gave_up() {
    throw LimitError("the computation is beyond what FLINT can represent");
}

[[maybe_unused]] void cap_memory() {
    auto bytes = static_cast<rlim_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<rlim_t>(sysconf(_SC_PAGESIZE));
    for (const char* path : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
        std::FILE* file = std::fopen(path, "r");
        if (file == nullptr) continue;
        std::array<char, 32> text{};
        rlim_t group_bytes = bytes;
        std::from_chars(text.data(), text.data() + std::fread(text.data(), 1, text.size(), file), group_bytes);
        bytes = std::min(bytes, group_bytes);
        static_cast<void>(std::fclose(file));
    }
    rlimit limit{};
    if (getrlimit(RLIMIT_DATA, &limit) != 0) return;
    limit.rlim_cur = std::min(limit.rlim_cur, bytes);
    setrlimit(RLIMIT_DATA, &limit);
    rlimit address_space{};
    getrlimit(RLIMIT_AS, &address_space);
    wanted_reserve_bytes = std::min(limit.rlim_cur, address_space.rlim_cur) / 8;
}

// Long numbers come and go all the time, and the page faults of fresh memory cost as much as multiplying them. So the
// heap keeps what it has, and its first stretch asks for huge pages, except for the part that a small program needs.
[[maybe_unused]] void tune_heap() {
#ifdef __GLIBC__
    constexpr std::size_t stretch = 128 * mebibyte;
    constexpr std::size_t huge_page = 2 * mebibyte;
    mallopt(M_MMAP_THRESHOLD, 32 * mebibyte);
    mallopt(M_TRIM_THRESHOLD, 2 * stretch);
    mallopt(M_TOP_PAD, stretch);
    auto* const old_end = static_cast<std::byte*>(sbrk(0));
    void* volatile growth = std::malloc(mebibyte);
    std::free(growth);
    mallopt(M_TOP_PAD, 4 * mebibyte);
    std::byte* const start =
        old_end + mebibyte / 2 + (huge_page - reinterpret_cast<std::uintptr_t>(old_end + mebibyte / 2) % huge_page);
    if (auto* const end = static_cast<std::byte*>(sbrk(0)); end > start)
        madvise(start, static_cast<std::size_t>(end - start), MADV_HUGEPAGE);
#endif
}

}  // namespace

void restore_memory_reserve() noexcept {
    reserve_was_spent = false;
    if (wanted_reserve_bytes == 0 || (reserve.load() != nullptr && reserve_bytes + mebibyte > wanted_reserve_bytes))
        return;
    release_reserve();
    if (release_pools != nullptr) release_pools();
#ifdef __GLIBC__
    malloc_trim(0);
#endif
    take_reserve();
}

void set_memory_releaser(void (*release)() noexcept) noexcept { release_pools = release; }

void guard_allocations() {
#ifndef RESIDUA_SANITIZED  // the sanitizers map terabytes for themselves
    cap_memory();
    tune_heap();
#endif
    take_reserve();
    std::set_new_handler([] {
        release_reserve();
        throw std::bad_alloc();
    });
    mp_set_memory_functions(allocate_digits, reallocate_digits, free_digits);
    __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, std::free);
    flint_set_abort(flint_gave_up);
}

}  // namespace residua
