// Results for a paper or a lecture: LaTeX and pictures.
#include <cerrno>
#include <cstring>

#include "asir-compat/builtins/everyday/latex.hpp"
#include "asir-compat/builtins/everyday/pole_plot.hpp"
#include "asir-compat/builtins/everyday/problem.hpp"
#include "asir-compat/builtins/everyday/real_numbers.hpp"
#include "asir-compat/runtime/output.hpp"
#include "asir-compat/value/arithmetic.hpp"
#include "asir-compat/value/print.hpp"
#include "engine/field/expansion.hpp"
#include "engine/support/error.hpp"

namespace residua::asir::everyday {
namespace {

// The numerator's own denominator goes below the bar.
std::string latex_term(const Problem& problem, const PartialFraction& term, bool is_first) {
    const Value top = problem.write(Element(term.numerator.numerator()));
    const Value scale = problem.write(Element(term.numerator.denominator()));
    const Value factor = problem.write(term.factor);
    std::string bottom = scale.is_one() && term.order == 1 ? latex(factor) : latex_base(factor);
    if (term.order > 1) bottom += "^{" + std::to_string(term.order) + "}";
    if (!scale.is_one())
        bottom = (term.numerator.denominator().size() == 1 ? latex(scale) : latex_base(scale)) + " " + bottom;
    const bool is_negative = latex(top).starts_with('-');
    const std::string sign = is_negative ? (is_first ? "-" : " - ") : (is_first ? "" : " + ");
    return sign + "\\frac{" + latex(is_negative ? -top : top) + "}{" + bottom + "}";
}

Value latex_partial_fractions(const Call& call) {
    const Problem problem(call);
    const field::Fraction fraction = problem.factored();
    const Element polynomial = field::polynomial_part(fraction);
    std::string text = polynomial.is_zero() ? "" : latex(problem.write(polynomial));
    for (const PartialFraction& term : partial_fraction_terms(fraction))
        text += latex_term(problem, term, text.empty());
    return make_string(text.empty() ? "0" : text);
}

// The function in lowest terms, if that fits a line.
std::string default_title(const Problem& problem, const field::Fraction& fraction) {
    constexpr std::size_t longest = 90;
    const auto enclosed = [&](const Element& part) {
        const std::string text = abbreviated(problem.write(part));
        return part.numerator().size() > 1 || text.find('/') != std::string::npos ? "(" + text + ")" : text;
    };
    std::string bottom;
    for (const auto& [polynomial, order] : fraction.factors)
        bottom += (bottom.empty() ? "" : "*") + enclosed(polynomial) + (order > 1 ? "^" + std::to_string(order) : "");
    if (fraction.factors.size() > 1) bottom = "(" + bottom + ")";
    const std::string title = "Poles of " + enclosed(fraction.numerator) + (bottom.empty() ? "" : " / " + bottom);
    return title.size() <= longest && title.find("...") == std::string::npos ? title : "Poles and residues";
}

Value plot_poles(const Call& call) {
    const std::string& path = call.string(1);
    call.require(1, path.find('\0') == std::string::npos, "the name of a file");
    const std::optional<Value> title = call.option("title");
    if (title && !title->is_string()) throw DomainError("the title must be a string, not " + describe(*title));
    const Problem problem(Call(call.interpreter(), call.arguments().first(1), call.options()));
    const field::Fraction fraction = problem.reduced();
    const std::int64_t bits = Digits(most_label_digits).accuracy();
    const std::string picture = pole_plot(field::numeric_residues(fraction, problem.field().embedding(bits), bits),
                                          title ? title->as<String>().text : default_title(problem, fraction));
    const OwnedFile file(std::fopen(path.c_str(), "wb"));
    if (!file || std::fwrite(picture.data(), 1, picture.size(), file.get()) != picture.size() ||
        std::fflush(file.get()) != 0)
        throw DomainError("cannot write " + path + ": " + std::strerror(errno));
    return {};
}

const BuiltinGroup presentation{
    "Residues",
    Standing::own,
    {
        {"latex(X)",
         "Any value as a string of LaTeX, for math mode with amsmath. Strings stay text. A quote is set as it was "
         "written.",
         {"latex(x^2/2-alpha1);", "\\frac{1}{2} x^{2} - \\alpha_{1}"},
         [](const Call& call) { return make_string(latex(call[0])); }},
        {"latex_partial_fractions(R[,x])",
         "The partial fractions of R as a string of LaTeX.",
         {"latex_partial_fractions(1/(x^3+2*x^2));",
          "\\frac{1}{2 x^{2}} - \\frac{1}{4 x} + \\frac{1}{4 \\left(x + 2\\right)}"},
         latex_partial_fractions},
        {"plot_poles(R,File)",
         "Writes an SVG picture of the poles in the complex plane, with their orders and residues. |title=Text sets "
         "its heading.",
         {"plot_poles(1/(x^3+1),\"poles.svg\");", "0"},
         plot_poles},
    }};

}  // namespace
}  // namespace residua::asir::everyday
