#pragma once

#include <type_traits>

namespace residua {

// A FLINT struct for local use, cleared however the scope is left:
//     Owned<nmod_poly_struct, nmod_poly_clear> image(nmod_poly_init, prime);
template <typename Struct, void (*Clear)(Struct*)>
class Owned {
public:
    template <typename... Arguments>
    explicit Owned(void (*initialise)(Struct*, Arguments...), std::type_identity_t<Arguments>... arguments) {
        initialise(&value_, arguments...);
    }
    Owned(const Owned&) = delete;
    Owned& operator=(const Owned&) = delete;
    ~Owned() { Clear(&value_); }

    Struct* raw() noexcept { return &value_; }
    Struct* operator->() noexcept { return &value_; }

private:
    Struct value_{};
};

}  // namespace residua
