#pragma once

#include "core/search/learning/model.hpp"

namespace switchyard::learning {

/// Closes in on a model's least total from below. Each rung is a target to refute, placed so that it takes a
/// few times the work of the last one. So the bound rises all the time, and a proof costs little more than it
/// would at once.
///
/// No solution has a total below least(), and those above highest() are of no interest.
class Ladder {
public:
    explicit Ladder(Model& model);

    /// Takes in what is known from elsewhere.
    void narrow(Time least, Time highest);
    /// Works on one rung. After Found, the model holds the solution until the next call.
    Engine::Outcome climb(const Run& run, std::int64_t work);

    Time least() const { return least_; }
    Time highest() const { return highest_; }
    bool isClosed() const { return least_ > highest_; }
    /// Whether the rungs have been falling about as expected.
    bool isGaining() const;
    /// A rough guess at the work that would close it.
    double workLeft() const;

private:
    void placeRung();
    void adaptStride(std::int64_t work);
    double usualStride() const;
    std::int64_t usualWork() const { return std::max(lastWork_, lightWork_); }
    std::int64_t workOnRung() const { return target_ ? model_.engine.work() - rungBegan_ : 0; }

    Model& model_;
    Time least_ = -never;
    Time highest_ = never;
    Time required_ = never; ///< The highest total that the engine knows of.
    std::optional<Time> target_;
    double stride_ = 1;
    std::int64_t lightWork_; ///< Up to here, a rung costs next to nothing.
    std::int64_t rungBegan_ = 0;
    std::int64_t lastWork_ = 0; ///< Of the hardest rung so far.
    bool isGaining_ = false;
};

} // namespace switchyard::learning
