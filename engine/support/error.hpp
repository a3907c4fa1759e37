// How a computation fails. Everything leaves by exception, and no argument is changed on the way out.
#pragma once

#include <stdexcept>

namespace residua {

// The base of all failures whose message is meant for the user.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// The input has no answer: a zero denominator, factors with a common root.
class DomainError : public Error {
public:
    using Error::Error;
};

// The input has an answer, but one beyond a stated limit.
class LimitError : public Error {
public:
    using Error::Error;
};

// The computation was stopped by request_interrupt().
class Interrupted : public Error {
public:
    Interrupted() : Error("interrupted") {}
};

}  // namespace residua
