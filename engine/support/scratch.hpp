// Short-lived memory for vector code. It starts at a cache line, for which malloc is slow, so each thread keeps the
// small blocks that it has used.
#pragma once

#include <cstddef>
#include <cstdint>

namespace residua {

void* allocate_scratch(std::size_t bytes);
void free_scratch(void* block, std::size_t bytes) noexcept;

template <class T>
struct ScratchAllocator {
    using value_type = T;
    ScratchAllocator() = default;
    template <class Other>
    explicit ScratchAllocator(const ScratchAllocator<Other>& /*other*/) noexcept {}

    T* allocate(std::size_t count) { return static_cast<T*>(allocate_scratch(count * sizeof(T))); }
    void deallocate(T* block, std::size_t count) noexcept { free_scratch(block, count * sizeof(T)); }
    bool operator==(const ScratchAllocator&) const = default;
};

// An array that is left uninitialised.
template <class T = std::uint64_t>
class Scratch {
public:
    explicit Scratch(std::size_t size) : size_(size), data_(ScratchAllocator<T>().allocate(size)) {}
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() { ScratchAllocator<T>().deallocate(data_, size_); }

    T* data() const noexcept { return data_; }

private:
    std::size_t size_;
    T* data_;
};

}  // namespace residua
