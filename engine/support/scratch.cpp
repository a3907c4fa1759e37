#include "engine/support/scratch.hpp"

#include <array>
#include <bit>
#include <new>
#include <utility>

namespace residua {
namespace {

constexpr std::size_t line_bytes = 64;
constexpr std::align_val_t alignment{line_bytes};
// Blocks of class k have 2^k lines. Longer ones repay a call to malloc.
constexpr std::size_t class_count = 13;
constexpr std::size_t most_kept_bytes = std::size_t{4} << 20;

struct FreeBlock {
    FreeBlock* next;
};

struct FreeLists {
    FreeLists() = default;
    FreeLists(const FreeLists&) = delete;
    FreeLists& operator=(const FreeLists&) = delete;
    ~FreeLists() {
        for (FreeBlock* block : first)
            while (block != nullptr) ::operator delete(std::exchange(block, block->next), alignment);
    }

    std::array<FreeBlock*, class_count> first{};
    std::size_t kept_bytes = 0;
};

thread_local FreeLists free_lists;

std::size_t class_of(std::size_t bytes) { return bytes == 0 ? 0 : std::bit_width((bytes - 1) / line_bytes); }

}  // namespace

void* allocate_scratch(std::size_t bytes) {
    const std::size_t k = class_of(bytes);
    if (k >= class_count) return ::operator new(bytes, alignment);
    FreeLists& lists = free_lists;
    if (lists.first[k] == nullptr) return ::operator new(line_bytes << k, alignment);
    lists.kept_bytes -= line_bytes << k;
    return std::exchange(lists.first[k], lists.first[k]->next);
}

void free_scratch(void* block, std::size_t bytes) noexcept {
    const std::size_t k = class_of(bytes);
    FreeLists& lists = free_lists;
    if (k >= class_count || lists.kept_bytes > most_kept_bytes) return ::operator delete(block, alignment);
    lists.kept_bytes += line_bytes << k;
    lists.first[k] = new (block) FreeBlock{lists.first[k]};
}

}  // namespace residua
