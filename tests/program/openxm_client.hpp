// An OpenXM client that launches ox_residua as Asir's launcher does. It shares no code with the server: messages are
// spelt out word by word.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

namespace residua::test::ox {

using Bytes = std::string;

// In network byte order.
Bytes words(std::initializer_list<std::int64_t> numbers);
// Its length, then its bytes.
Bytes counted(const std::string& text);

// CMO objects.
inline Bytes int32(std::int64_t number) { return words({2, number}); }
inline Bytes string(const std::string& text) { return words({4}) + counted(text); }
inline Bytes integer(std::int64_t small) { return words({20, small < 0 ? -1 : 1, small < 0 ? -small : small}); }
Bytes list(const std::vector<Bytes>& items);
// `body` is made of terms(), whose variable is an index into `names`.
Bytes polynomial(const std::vector<std::string>& names, const Bytes& body);
Bytes terms(std::int64_t variable, const std::vector<std::pair<std::int64_t, Bytes>>& exponents_and_coefficients);

enum Command : std::uint16_t {
    pop_local = 258,
    pop_cmo = 262,
    pop_string = 263,
    mathcap = 264,
    pops = 265,
    set_name = 266,
    eval_name = 267,
    execute_string = 268,
    execute_function = 269,
    shutdown = 272,
    set_mathcap = 273,
    execute_string_in_batch = 274,
    get_stack_size = 275,
    duplicate_errors = 276,
    push_cmo_tag = 277,
};

inline constexpr std::int64_t command_tag = 513;
inline constexpr std::int64_t data_tag = 514;
inline constexpr std::int64_t sync_ball_tag = 515;
inline constexpr std::int64_t local_tag = 0x7fcdef30;

// Every read throws if the server has left, or stays silent for a minute.
class Client {
public:
    // Shakes hands, wishing for little-endian words as Asir does.
    Client();
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;
    ~Client();

    void send(const Bytes& bytes);
    void push(const Bytes& cmo) { send(words({data_tag, 0}) + cmo); }
    void command(std::int64_t code) { send(words({command_tag, 0, code})); }
    void execute(const std::string& program);
    void call(const std::string& function, const std::vector<Bytes>& arguments);

    Bytes read(std::size_t size);
    std::int64_t read_word();
    // The tag and serial number of a message; gives the tag.
    std::int64_t read_header();
    Bytes read_cmo();
    Bytes pop();
    // The top of the stack as the server prints it, or the cause if it answers with an error object.
    std::string pop_text();

    // Returns once the server runs the program, which should take long.
    void start(const std::string& program);
    void signal(int number) const;
    void reset();
    // Closes our sending side and gives the server's exit status.
    int finish();

private:
    int socket_ = -1;
    // The server's standard output and error.
    int printed_ = -1;
    pid_t server_ = -1;
};

}  // namespace residua::test::ox
