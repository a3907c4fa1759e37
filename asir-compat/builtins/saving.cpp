#include "asir-compat/builtins/text_arguments.hpp"
#include "asir-compat/openxm/saved_value.hpp"
#include "asir-compat/runtime/file.hpp"

namespace residua::asir {
namespace {

Value save(const Call& call) {
    replace_file(system_string(call, 1), save_value(call[0]));
    return Value(1);
}

Value restore(const Call& call) {
    const std::string bytes = File(system_string(call, 0), "r").read_all();
    try {
        return load_value(bytes);
    } catch (const Interrupted&) {
        throw;
    } catch (const Error& error) {
        throw Error("cannot load \"" + call.string(0) + "\": " + error.what());
    }
}

const BuiltinGroup saving{
    "Input and output",
    Standing::reserved,
    {
        {"bsave(X,Name)",
         "Writes X to the file in Asir's binary format. If that fails, the file keeps what it had.",
         {R"(bsave(x+1,"/dev/null");)", "1"},
         save},
        {"bload(Name)",
         "The value in a file that bsave wrote, here or in Asir.",
         {R"(F="/tmp/value"+rtostr(getpid())$ bsave([1/2,x],F)$ bload(F); remove_file(F)$)", "[1/2,x]"},
         restore},
    }};

}  // namespace
}  // namespace residua::asir
