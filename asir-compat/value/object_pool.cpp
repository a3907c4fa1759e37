// Small objects come from free lists, one for each size: making and dropping one costs a few instructions.
#include <algorithm>
#include <array>
#include <new>
#include <vector>

#include "asir-compat/value/value.hpp"
#include "engine/support/allocation.hpp"

namespace residua::asir {
namespace {

#ifdef RESIDUA_SANITIZED
constexpr std::size_t largest_pooled = 0;  // the sanitizer sees only what goes through the allocator
#else
constexpr std::size_t largest_pooled = 128;
#endif
constexpr std::size_t granule = 16;
constexpr std::size_t chunk_bytes = std::size_t{32} * 1024;

struct FreeBlock {
    FreeBlock* next;
};

struct Chunk {
    std::uintptr_t start;
    std::uint32_t blocks;
    std::uint32_t free_blocks;  // counted only during a sweep

    bool is_unused() const { return free_blocks == blocks; }
};

constinit std::array<FreeBlock*, largest_pooled / granule + 1> free_lists{};

std::vector<Chunk>& chunks() {
    // Never destroyed: values in other static objects outlive any destructor here.
    static auto* const all = new std::vector<Chunk>;
    return *all;
}

std::size_t size_class(std::size_t size) { return (size + granule - 1) / granule; }

// Gives back the chunks with no live object, so that a runaway list does not keep its memory from the numbers.
// It allocates nothing, and walks the free lists twice.
void release_unused_chunks() noexcept {
    std::vector<Chunk>& all = chunks();
    std::ranges::sort(all, {}, &Chunk::start);
    for (Chunk& chunk : all) chunk.free_blocks = 0;
    auto last_found = all.begin();
    const auto chunk_of = [&](const FreeBlock* block) -> Chunk& {
        const auto address = reinterpret_cast<std::uintptr_t>(block);
        if (address - last_found->start >= chunk_bytes)
            last_found = std::ranges::upper_bound(all, address, {}, &Chunk::start) - 1;
        return *last_found;
    };
    for (FreeBlock*& list : free_lists) {
        for (const FreeBlock* block = list; block != nullptr; block = block->next) ++chunk_of(block).free_blocks;
        for (FreeBlock** link = &list; *link != nullptr;) {
            if (chunk_of(*link).is_unused())
                *link = (*link)->next;
            else
                link = &(*link)->next;
        }
    }
    for (const Chunk& chunk : all)
        if (chunk.is_unused())
            ::operator delete(reinterpret_cast<void*>(chunk.start));  // NOLINT(performance-no-int-to-ptr)
    std::erase_if(all, [](const Chunk& chunk) { return chunk.is_unused(); });
}

[[gnu::noinline]] void refill(std::size_t index) {
    std::vector<Chunk>& all = chunks();
    if (all.empty()) set_memory_releaser(release_unused_chunks);
    if (all.size() == all.capacity()) all.reserve(2 * all.size() + 1);
    const std::size_t block_bytes = index * granule;
    const auto blocks = static_cast<std::uint32_t>(chunk_bytes / block_bytes);
    auto* chunk = static_cast<std::byte*>(::operator new(chunk_bytes));
    all.push_back({reinterpret_cast<std::uintptr_t>(chunk), blocks, 0});
    for (std::size_t i = blocks; i-- > 0;)
        free_lists[index] = new (chunk + i * block_bytes) FreeBlock{free_lists[index]};
}

}  // namespace

void* Object::operator new(std::size_t size) {  // NOLINT(misc-new-delete-overloads): the sized delete is its pair
    if (size > largest_pooled) return ::operator new(size);
    const std::size_t index = size_class(size);
    if (free_lists[index] == nullptr) refill(index);
    return std::exchange(free_lists[index], free_lists[index]->next);
}

void Object::operator delete(void* memory, std::size_t size) noexcept {
    if (size > largest_pooled) return ::operator delete(memory);
    FreeBlock*& list = free_lists[size_class(size)];
    list = new (memory) FreeBlock{list};
}

}  // namespace residua::asir
