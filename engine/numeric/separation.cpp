#include "engine/numeric/separation.hpp"

#include <algorithm>
#include <optional>

#include "engine/numeric/hardware_complex.hpp"
#include "engine/support/interrupt.hpp"
#include "engine/support/limits.hpp"

namespace residua {
namespace {

// Differs from point to point, which breaks the symmetries that the iteration could never leave.
WidePoint nudge(std::size_t point, double size) { return WidePoint(std::polar(size, static_cast<double>(point) + 1)); }

class Separation {
public:
    Separation(const BallPolynomial& polynomial, std::vector<Ball>& points, std::int64_t precision)
        : polynomial_(polynomial), points_(points), precision_(precision), nodes_(points.size()) {
        for (Node& node : nodes_) node.gaps.resize(points.size());
    }

    bool run() {
        for (std::int64_t round = 0; round < precision_; ++round) {
            for (std::size_t i = 0; i < nodes_.size(); ++i)
                if (nodes_[i].moves) measure(i);
            for (std::size_t i = 0; i < nodes_.size(); ++i)
                if (!weigh(i)) return false;
            if (std::ranges::none_of(nodes_, &Node::moves)) return true;
            iterate();
            for (std::size_t i = 0; i < nodes_.size(); ++i) move(i, nodes_[i].offset);
        }
        return false;
    }

private:
    struct Node {
        // b_i - b_j, rounded after the subtraction, so that the points of a cluster stay distinct.
        std::vector<WidePoint> gaps;
        // f(b_i)/lead, and a bound on its error.
        WidePoint value;
        WidePoint noise;
        WidePoint correction;
        // The iteration's point is b_i + offset.
        WidePoint offset;
        bool moves = true;
    };

    void move(std::size_t i, const WidePoint& offset) {
        acb_add(points_[i].raw(), points_[i].raw(), offset.to_ball().raw(), precision_);
        acb_get_mid(points_[i].raw(), points_[i].raw());
    }

    void measure(std::size_t i) {
        check_interrupt();
        Ball value = evaluate(polynomial_, points_[i], precision_);
        acb_div(value.raw(), value.raw(), polynomial_.back().raw(), FLINT_BITS);
        Ball noise;
        acb_get_rad_ubound_arf(arb_midref(noise.real()), value.raw(), FLINT_BITS);
        nodes_[i].value = WidePoint(std::move(value));
        nodes_[i].noise = WidePoint(std::move(noise));
        for (std::size_t j = 0; j < nodes_.size(); ++j) {
            if (j == i || (j < i && nodes_[j].moves)) continue;
            Ball gap;
            acb_sub(gap.raw(), points_[i].raw(), points_[j].raw(), FLINT_BITS);
            nodes_[i].gaps[j] = WidePoint(std::move(gap));
            nodes_[j].gaps[i] = WidePoint() - nodes_[i].gaps[j];
        }
    }

    // Finds the correction, and whether the point has to move. False if more precision is needed for that.
    bool weigh(std::size_t i) {
        Node& node = nodes_[i];
        WidePoint product(Point(1));
        WidePoint nearest = node.gaps[i == 0 ? 1 : 0];
        for (std::size_t j = 0; j < nodes_.size(); ++j) {
            if (j == i) continue;
            product = product * node.gaps[j];
            if (is_smaller(node.gaps[j], nearest)) nearest = node.gaps[j];
        }
        if (nearest.is_zero()) {
            move(i, WidePoint(points_[i]) * nudge(i, 0x1p-40));
            return false;
        }
        const WidePoint noise = node.noise * reciprocal(product);
        node.correction = node.value * reciprocal(product);
        node.moves =
            is_smaller(nearest, node.correction * WidePoint(Point(0x1p10 * static_cast<double>(nodes_.size()))));
        node.offset = node.moves ? nearest * nudge(i, 0x1p-10) : WidePoint();
        return is_smaller(noise * WidePoint(Point(0x1p45)), size_of(node.correction) + size_of(nearest));
    }

    // 1/(f'/f - sum of 1/(x - other points)), or nothing if f(x) drowns in rounding errors. For x = b_i + d, the
    // factor of f that vanishes nearby is W_i + d T, with T = 1 + the sum of W_j/(x - b_j) over the other points.
    std::optional<WidePoint> aberth_step(std::size_t i) const {
        const Node& node = nodes_[i];
        WidePoint total(Point(1));
        WidePoint size = total;
        WidePoint slope;
        WidePoint pull;
        for (std::size_t j = 0; j < nodes_.size(); ++j) {
            if (j == i) continue;
            const WidePoint gap = node.gaps[j] + node.offset;
            const WidePoint inverse = reciprocal(gap);
            const WidePoint term = nodes_[j].correction * inverse;
            total = total + term;
            size = size + size_of(term);
            slope = slope - term * inverse;
            if (nodes_[j].moves) pull = pull + inverse - reciprocal(gap - nodes_[j].offset);
        }
        const WidePoint factor = node.correction + node.offset * total;
        if (is_smaller(factor * WidePoint(Point(0x1p46)), node.offset * size)) return std::nullopt;
        const WidePoint step = reciprocal(pull + (total + node.offset * slope) * reciprocal(factor));
        return step.is_finite() ? std::optional(step) : std::nullopt;
    }

    void iterate() {
        constexpr int most_sweeps = 100;
        std::vector<std::size_t> moving;
        for (std::size_t i = 0; i < nodes_.size(); ++i)
            if (nodes_[i].moves) moving.push_back(i);
        for (int sweep = 0; sweep < most_sweeps; ++sweep)
            std::erase_if(moving, [&](std::size_t i) {
                check_interrupt();
                const std::optional<WidePoint> step = aberth_step(i);
                if (step) nodes_[i].offset = nodes_[i].offset - *step;
                return !step || is_smaller(*step * WidePoint(Point(0x1p45)), nodes_[i].offset);
            });
    }

    const BallPolynomial& polynomial_;
    std::vector<Ball>& points_;
    std::int64_t precision_;
    std::vector<Node> nodes_;
};

}  // namespace

bool separate(const BallPolynomial& polynomial, std::vector<Ball>& points, std::int64_t precision) {
    require_result_size(std::pow(static_cast<double>(points.size()), 2) * 8 * sizeof(WidePoint),
                        "the search for roots");
    return points.size() < 2 || Separation(polynomial, points, precision).run();
}

}  // namespace residua
