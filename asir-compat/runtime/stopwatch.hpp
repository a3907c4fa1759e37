#pragma once

namespace residua::asir {

// Measures from the moment that it is made.
class Stopwatch {
public:
    Stopwatch() noexcept;
    // Of all threads together.
    double processor_seconds() const noexcept;
    double elapsed_seconds() const noexcept;
    // Writes both to standard error in Asir's form: "0.25sec(0.3sec)".
    void report() const;

private:
    double processor_start_;
    double start_;
};

}  // namespace residua::asir
