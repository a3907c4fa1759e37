// Asir's many ways to ask for a Groebner basis. They differ in their arguments and in the order of the list.
#include "asir-compat/builtins/groebner/arguments.hpp"
#include "asir-compat/builtins/groebner/ideal_problem.hpp"
#include "asir-compat/builtins/groebner/submodules.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/ideal.hpp"
#include "asir-compat/value/polynomial.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/support/error.hpp"

namespace residua::asir {
namespace {

using Task = IdealProblem::Task;

// The generators and the variables are always the first two arguments.
IdealProblem problem_of(const Call& call, const Value& order, Algebra algebra, const Value& modulus = Value()) {
    for (const char* option : {"gentrace", "gensyz"})
        if (call.flag(option)) throw DomainError("the option " + std::string(option) + " is not supported");
    IdealProblem problem{call.items(0), ring_variables(call, 1), {}, modulus, algebra};
    problem.order = to_term_order(order, problem.variables.size());
    return problem;
}

const Value& prime_or_zero(const Call& call, std::size_t i) { return call[i].is_zero() ? call[i] : prime(call, i); }

void distribute(std::vector<Value>& basis, const IdealProblem& problem) {
    for (Value& element : basis) element = to_distributed(element, problem.variables, problem.order);
}

// Distributed generators give a distributed basis.
Value smallest_first(const IdealProblem& problem) {
    std::vector<Value> basis = *solve(problem);
    if (std::ranges::any_of(problem.generators, [](const Value& g) { return g.get_if<Distributed>() != nullptr; }))
        distribute(basis, problem);
    return make_list(basis);
}

// The dp functions leave their order set, which the library's do not.
Value dp_result(const Call& call, std::size_t order, Algebra algebra, const Value& modulus = Value()) {
    Value basis = smallest_first(problem_of(call, call[order], algebra, modulus));
    set_current_order(call[order]);
    return basis;
}

// An order [0,Order] or [1,Order], unlike a list of blocks, starts with a number.
bool is_module_order(const Value& order) {
    return order.is_list() && list_items(order).size() == 2 && list_items(order).front().is_small();
}

Value submodule_result(const Call& call, const IdealProblem& problem, const Value& kind) {
    if (kind.small() != 0 && kind.small() != 1) throw DomainError("a module order must be [0,Order] or [1,Order]");
    if (call.flag("dp")) throw DomainError("the option dp is not supported for submodules");
    std::optional<std::vector<Value>> basis =
        solve_submodule(problem, kind.is_zero() ? ModuleOrder::term_over_position : ModuleOrder::position_over_term);
    if (!basis) return {};
    if (call.flag("intersect")) {
        if (kind.is_zero()) throw DomainError("the option intersect needs an order [1,Order]");
        std::erase_if(*basis, [](const Value& element) { return !list_items(element).front().is_zero(); });
    }
    return make_list(*basis);
}

// The nd functions list the largest head of an ideal first under orders 0 and 1.
Value nd_result(const Call& call, const Value& specification, Algebra algebra, const Value& modulus = Value(),
                Task task = Task::find_basis) {
    const bool is_submodule = is_module_order(specification);
    IdealProblem problem =
        problem_of(call, is_submodule ? list_items(specification).back() : specification, algebra, modulus);
    problem.task = task;
    if (is_submodule) return submodule_result(call, problem, list_items(specification).front());
    std::optional<std::vector<Value>> basis = solve(problem);
    if (!basis) return {};
    const TermOrder& order = problem.order;
    if (order.matrix.empty() && order.blocks.empty() && order.rest != SimpleOrder::lex) std::ranges::reverse(*basis);
    if (call.flag("dp")) distribute(*basis, problem);
    return make_list(*basis);
}

// These choose how Asir computes, and cannot change the basis.
void check_strategy(const Call& call, std::size_t first, std::size_t count) {
    for (std::size_t i = first; i < first + count; ++i) call.integer(i);
}

template <Algebra algebra>
Value nd_gr(const Call& call) {
    return nd_result(call, call[3], algebra, prime_or_zero(call, 2));
}

template <Algebra algebra>
Value nd_gr_trace(const Call& call) {
    check_strategy(call, 2, 2);
    return nd_result(call, call[4], algebra);
}

template <Algebra algebra>
Value nd_gr_postproc(const Call& call) {
    const Task task = call.integer(4).is_zero() ? Task::reduce_basis : Task::check_and_reduce_basis;
    return nd_result(call, call[3], algebra, prime_or_zero(call, 2), task);
}

// Either a weight for each variable, or [Variable,Weight,...] with 0 for the others.
std::vector<Value> weight_row(const Value& row, std::span<const Value> variables) {
    std::vector<Value> items = row.is_list() ? list_items(row) : std::vector<Value>();
    const auto reject = [&] {
        throw DomainError("a row of |order= must hold a weight for each variable, or be [Variable,Weight,...], not " +
                          describe(row));
    };
    if (items.empty() || !as_variable(items.front())) {
        if (items.size() != variables.size()) reject();
        return items;
    }
    std::vector<Value> weights(variables.size());
    for (std::size_t k = 0; k < items.size(); k += 2) {
        const auto variable = std::ranges::find(variables, items[k]);
        if (variable == variables.end() || k + 1 == items.size()) reject();
        weights[static_cast<std::size_t>(variable - variables.begin())] = items[k + 1];
    }
    return weights;
}

// In this option a list means the rows of a matrix, not blocks.
Value order_option(const Call& call, std::span<const Value> variables) {
    const std::optional<Value> order = call.option("order");
    if (!order || !order->is_list()) return order.value_or(order_settings().specification);
    std::vector<std::vector<Value>> rows;
    for (const Value& row : ListView(*order)) rows.push_back(weight_row(row, variables));
    return make_matrix(rows.size(), variables.size(), [&](std::size_t i, std::size_t j) { return rows[i][j]; });
}

Value dp_gr_by_options(const Call& call, Algebra algebra) {
    const Value variables = call.option("v").value_or(
        make_list(variables_of(call[0]), [](Variable variable) { return to_value(variable); }));
    if (!variables.is_list()) throw DomainError("|v= must be a list of variables, not " + describe(variables));
    if (const std::optional<Value> weights = call.option("sugarweight")) {
        if (!is_container(*weights)) throw DomainError("|sugarweight= must be a list, not " + describe(*weights));
        OrderSettings settings = order_settings();
        settings.weight = make_vector(container_items(*weights));
        set_order_settings(std::move(settings));
    }
    const std::vector<Value> arguments{call[0], variables, order_option(call, list_items(variables))};
    return dp_result(Call(call.interpreter(), arguments, call.options()), 2, algebra);
}

// The order comes last.
template <Algebra algebra>
Value dp_f4_main(const Call& call) {
    check_strategy(call, 2, call.size() - 3);
    return dp_result(call, call.size() - 1, algebra);
}

template <Algebra algebra>
Value dp_gr_main(const Call& call) {
    if (call.size() == 1) return dp_gr_by_options(call, algebra);
    if (call.size() != 5) throw DomainError("give five arguments, or one and options");
    return dp_f4_main<algebra>(call);
}

// The prime and the order come last.
template <Algebra algebra>
Value dp_gr_mod_main(const Call& call) {
    check_strategy(call, 2, call.size() - 4);
    return dp_result(call, call.size() - 1, algebra, prime(call, call.size() - 2));
}

Value gr(const Call& call) { return smallest_first(problem_of(call, call[2], commutative)); }
Value gr_mod(const Call& call) { return smallest_first(problem_of(call, call[2], commutative, prime(call, 3))); }

Value dp_interreduce(const Call& call) {
    IdealProblem problem = problem_of(call, call[2], commutative);
    problem.task = Task::reduce_basis;
    return smallest_first(problem);
}

Value gbcheck(const Call& call) {
    IdealProblem problem = problem_of(call, call[2], commutative);
    problem.task = Task::check_and_reduce_basis;
    return Value(solve(std::move(problem)) ? 1 : 0);
}

const BuiltinGroup bases{
    "Groebner bases",
    Standing::reserved,
    {
        {"nd_gr(Generators,Variables,Prime,Order)",
         "The reduced Groebner basis modulo a prime, or over Q for Prime=0; other variables are parameters. The "
         "largest head comes first under orders 0 and 1, and last under the others. |dp=1 gives distributed "
         "polynomials. For a submodule the generators are lists, and the order is [0,Order] to compare terms first or "
         "[1,Order] to compare positions first; |intersect=1 then keeps the elements that start with 0.",
         {"nd_gr([x^2+y^2-1,x-y],[x,y],0,2);", "[2*y^2-1,x-y]"},
         nd_gr<commutative>},
        {"nd_f4(Generators,Variables,Prime,Order)",
         "The same as nd_gr: every basis is found by F4.",
         {"nd_f4([x^2+y^2-1,x-y],[x,y],7,2);", "[y^2+3,x+6*y]"},
         nd_gr<commutative>},
        {"nd_gr_trace(Generators,Variables,Homogenise,Prime,Order)",
         "nd_gr over Q. The result is always proved, whatever Homogenise and Prime ask for.",
         {"nd_gr_trace([x^2+y^2-1,x-y],[x,y],1,1,2);", "[2*y^2-1,x-y]"},
         nd_gr_trace<commutative>},
        {"nd_f4_trace(Generators,Variables,Homogenise,Prime,Order)",
         "The same as nd_gr_trace.",
         {"nd_f4_trace([x^2+y^2-1,x-y],[x,y],1,1,2);", "[2*y^2-1,x-y]"},
         nd_gr_trace<commutative>},
        {"nd_gr_postproc(Basis,Variables,Prime,Order,Check)",
         "Makes a Groebner basis the reduced one. With Check=1, gives 0 if it is not a Groebner basis.",
         {"nd_gr_postproc([x+y^3,y^2-2],[x,y],0,2,1);", "[y^2-2,x+2*y]"},
         nd_gr_postproc<commutative>},
        {"dp_interreduce(Basis,Variables,Order)",
         "Makes a Groebner basis the reduced one, smallest head first.",
         {"dp_interreduce([x+y^3,y^2-2],[x,y],2);", "[y^2-2,x+2*y]"},
         dp_interreduce},
        {"dp_gr_main(Generators[,Variables,Homogenise,Prime,Order])",
         "As gr, but the order stays the current one. With one argument, |v=Variables, |order=Order and "
         "|sugarweight=Weights give the others; there a list as Order holds rows of weights, each either full or "
         "[Variable,Weight,...].",
         {"dp_gr_main([x*y-1,x-y],[x,y],0,1,0);", "[x-y,y^2-1]"},
         dp_gr_main<commutative>},
        {"dp_gr_mod_main(Generators,Variables,Homogenise,Prime,Order)",
         "As gr_mod, but the order stays the current one.",
         {"dp_gr_mod_main([x*y-1,x-y],[x,y],0,7,0);", "[x+6*y,y^2+6]"},
         dp_gr_mod_main<commutative>},
        {"dp_gr_f_main(Generators,Variables,Homogenise,Order)",
         "gr for coefficients in the prime field of setmod_ff.",
         {"setmod_ff(7)$ dp_gr_f_main([simp_ff(2*x-1)],[x],0,0);", "[1*x+3]"},
         dp_f4_main<commutative>},
        {"dp_f4_main(Generators,Variables,Order)",
         "The same as dp_gr_main.",
         {"dp_f4_main([x*y-1,x-y],[x,y],0);", "[x-y,y^2-1]"},
         dp_f4_main<commutative>},
        {"dp_f4_mod_main(Generators,Variables,Prime,Order)",
         "The same as dp_gr_mod_main.",
         {"dp_f4_mod_main([x*y-1,x-y],[x,y],7,0);", "[x+6*y,y^2+6]"},
         dp_gr_mod_main<commutative>},
    }};

const BuiltinGroup weyl_bases{"The Weyl algebra",
                              Standing::reserved,
                              {
                                  {"nd_weyl_gr(Generators,Variables,Prime,Order)",
                                   "nd_gr for a left ideal of operators, with the variables as for dp_weyl_mul.",
                                   {"nd_weyl_gr([x^3,x*dx+2],[x,dx],0,0);", "[x^2,dx*x+2]"},
                                   nd_gr<weyl>},
                                  {"nd_weyl_gr_trace(Generators,Variables,Homogenise,Prime,Order)",
                                   "nd_gr_trace for a left ideal of operators.",
                                   {"nd_weyl_gr_trace([x,dx],[x,dx],1,1,0);", "[1]"},
                                   nd_gr_trace<weyl>},
                                  {"nd_weyl_gr_postproc(Basis,Variables,Prime,Order,Check)",
                                   "nd_gr_postproc for a left ideal of operators.",
                                   {"nd_weyl_gr_postproc([x,dx],[x,dx],0,0,1);", "0"},
                                   nd_gr_postproc<weyl>},
                                  {"dp_weyl_gr_main(Generators[,Variables,Homogenise,Prime,Order])",
                                   "dp_gr_main for a left ideal of operators.",
                                   {"dp_weyl_gr_main([x,dx],[x,dx],0,1,0);", "[1]"},
                                   dp_gr_main<weyl>},
                                  {"dp_weyl_gr_mod_main(Generators,Variables,Homogenise,Prime,Order)",
                                   "dp_gr_mod_main for a left ideal of operators.",
                                   {"dp_weyl_gr_mod_main([x^7,dx],[x,dx],0,7,0);", "[dx,x^7]"},
                                   dp_gr_mod_main<weyl>},
                                  {"dp_weyl_gr_f_main(Generators,Variables,Homogenise,Order)",
                                   "dp_gr_f_main for a left ideal of operators.",
                                   {"setmod_ff(7)$ length(dp_weyl_gr_f_main(map(simp_ff,[x^7,dx]),[x,dx],0,0));", "2"},
                                   dp_f4_main<weyl>},
                                  {"dp_weyl_f4_main(Generators,Variables,Order)",
                                   "gr for a left ideal of operators.",
                                   {"dp_weyl_f4_main([x,dx],[x,dx],0);", "[1]"},
                                   dp_f4_main<weyl>},
                                  {"dp_weyl_f4_mod_main(Generators,Variables,Prime,Order)",
                                   "dp_f4_mod_main for a left ideal of operators.",
                                   {"dp_weyl_f4_mod_main([x^7,dx],[x,dx],7,0);", "[dx,x^7]"},
                                   dp_gr_mod_main<weyl>},
                              }};

const BuiltinGroup library_bases{
    "Groebner bases",
    Standing::replaceable,
    {
        {"gr(Generators,Variables,Order)",
         "The reduced Groebner basis over Q, smallest head first. Other variables are parameters.",
         {"gr([a*x-1,x*y-b],[x,y],2);", "[y-b*a,a*x-1]"},
         gr},
        {"hgr(Generators,Variables,Order)", "The same as gr.", {"hgr([x*y-1,x-y],[x,y],0);", "[x-y,y^2-1]"}, gr},
        {"dgr(Generators,Variables,Order,Processes)",
         "The same as gr; the processes are not used.",
         {"dgr([x*y-1,x-y],[x,y],0,[0,1]);", "[x-y,y^2-1]"},
         gr},
        {"gr_mod(Generators,Variables,Order,Prime)",
         "The reduced Groebner basis modulo a prime, smallest head first.",
         {"gr_mod([x*y-1,x-y],[x,y],0,7);", "[x+6*y,y^2+6]"},
         gr_mod},
        {"hgr_mod(Generators,Variables,Order,Prime)",
         "The same as gr_mod.",
         {"hgr_mod([x*y-1,x-y],[x,y],0,7);", "[x+6*y,y^2+6]"},
         gr_mod},
        {"gbcheck(Polynomials,Variables,Order)",
         "1 if the polynomials are a Groebner basis.",
         {"gbcheck([x^2-y,x*y-1],[x,y],0);", "0"},
         gbcheck},
    }};

}  // namespace
}  // namespace residua::asir
