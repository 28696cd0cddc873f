#pragma once

#include "core/milp/formulation/draft.hpp"

namespace switchyard::milp {

/// One of `count` choices, spelt in ⌈log₂ count⌉ binaries (chapter 5).
class Code {
public:
    /// The last subject of `label` is left for the bit's number. `choiceIn` tells a solution's choice.
    /// With `minimized`, conditions go through Quine–McCluskey.
    Code(Draft& draft, Label label, int count, bool minimized,
         const std::function<int(const Replay&)>& choiceIn);

    /// Holds for these choices. It may also hold for `excluded` ones, which the caller must forbid.
    Condition isOneOf(std::span<const int> choices, std::span<const int> excluded = {}) const;

private:
    Expression missOf(const Product& product) const;

    Draft& draft_;
    int count_;
    bool minimized_;
    std::vector<Expression> bits_; ///< The highest first.
};

} // namespace switchyard::milp
