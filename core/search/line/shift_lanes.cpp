#include "core/search/line/shift_lanes.hpp"

#include <algorithm>
#include <bit>

namespace switchyard {
namespace {

using Cell = ShiftLanes::Cell;
using Lanes = Cell::Lanes;
constexpr int laneCount = ShiftLanes::count;
constexpr Time longestInLane = Time{1} << 28;

/// One rating. The rules are those of FlowLine, lane by lane. Vectors are never passed by value, since the
/// way to do that depends on the processor.
template <bool Blocks>
class LaneRating {
public:
    LaneRating(const FlowLine& line, const ShiftLanes::Order& order, int first, Cell* cells,
               std::uint64_t coins)
        : line_(line), order_(order), first_(first), size_(static_cast<int>(order.jobs.size())),
          stations_(line.stationCount()), coins_(coins), own_(cells), running_(own_ + rowLength()),
          window_(running_ + rowLength()) {}

    void run(std::array<ShiftLanes::Shift, laneCount>& shifts) {
        for (int lane = 0; lane < laneCount; ++lane) {
            const int job = order_.jobs[first_ + lane];
            positions_[lane] = first_ + lane;
            release_[lane] = narrow(line_.release(job));
            limit_[lane] = narrow(order_.limits[job]);
            for (int k = 0; k < stations_; ++k)
                own_[k].lanes[lane] = narrow(line_.durations(job)[k]);
        }
        best_ = Lanes{} + std::numeric_limits<std::int32_t>::max();
        const int last = first_ + laneCount - 1;
        // Backwards from the end of the window, and then forwards from its beginning.
        spread(backAt(last), running_);
        for (int place = last - 1; place >= 0; --place) {
            withJobAt(place, [&](auto read) { retreat(read); });
            if (place > first_)
                std::copy_n(running_, rowLength(), window_ + (place - first_) * rowLength());
            else
                ratePlace(place, frontAt(place), LaneRow{running_, running_ + stations_});
        }
        spread(frontAt(first_), running_);
        for (int place = first_ + 1; place < size_; ++place) {
            withJobAt(place - 1, [&](auto read) { advance(read); });
            const LaneRow front{running_, running_ + stations_};
            if (const Cell* back = window_ + (place - first_) * rowLength(); place < last)
                ratePlace(place, front, LaneRow{back, back + stations_});
            else
                ratePlace(place, front, backAt(place));
        }
        for (int lane = 0; lane < laneCount; ++lane)
            shifts[lane] = {best_[lane], bestPlace_[lane]};
    }

private:
    /// A front or back that all lanes share.
    struct SharedRow {
        const Time* times;
        std::int32_t worst;
        void read(int station, Lanes& into) const {
            into = Lanes{} + static_cast<std::int32_t>(times[station]);
        }
        void readWorst(Lanes& into) const { into = Lanes{} + worst; }
    };

    struct LaneRow {
        const Cell* times;
        const Cell* worst;
        void read(int station, Lanes& into) const { into = times[station].lanes; }
        void readWorst(Lanes& into) const { into = worst->lanes; }
    };

    static std::int32_t narrow(Time time) {
        return static_cast<std::int32_t>(std::max(time, -4 * longestInLane));
    }
    static void raise(Lanes& time, const Lanes& least) { time = time > least ? time : least; }
    static void lower(Lanes& time, const Lanes& most) { time = time < most ? time : most; }

    std::ptrdiff_t rowLength() const { return stations_ + 1; }
    SharedRow frontAt(std::ptrdiff_t place) const {
        return {order_.fronts + place * stations_, narrow(order_.frontWorst[place])};
    }
    SharedRow backAt(std::ptrdiff_t place) const {
        return {order_.backs + (size_ - 1 - place) * stations_, narrow(order_.backWorst[size_ - 1 - place])};
    }

    void spread(const SharedRow& row, Cell* cells) const {
        for (int k = 0; k < stations_; ++k)
            row.read(k, cells[k].lanes);
        row.readWorst(cells[stations_].lanes);
    }

    /// Calls `step(read)`, where `read(valueOf, into)` gives each lane the value for its job at the position.
    template <class Step>
    void withJobAt(int position, Step step) {
        const int same = order_.jobs[position];
        const int next = order_.jobs[position + 1];
        if (position >= first_ && position < first_ + laneCount - 1) {
            const Lanes isBefore = position < positions_;
            step([&](auto valueOf, Lanes& into) {
                into = isBefore ? Lanes{} + static_cast<std::int32_t>(valueOf(same))
                                : Lanes{} + static_cast<std::int32_t>(valueOf(next));
            });
        } else {
            step([job = position < first_ ? same : next](auto valueOf, Lanes& into) {
                into = Lanes{} + static_cast<std::int32_t>(valueOf(job));
            });
        }
    }

    template <class Read>
    void advance(Read read) {
        const int count = stations_;
        const Time* durations = line_.durations(0);
        Cell* front = running_;
        Lanes time{};
        Lanes value{};
        read([&](int job) { return line_.release(job); }, time);
        for (int k = 0; k < count; ++k) {
            raise(time, front[k].lanes);
            if (Blocks && k > 0)
                front[k - 1].lanes = time;
            read([&](std::ptrdiff_t job) { return durations[job * count + k]; }, value);
            front[k].lanes = time += value;
        }
        read([&](int job) { return order_.limits[job]; }, value);
        raise(front[count].lanes, time - value);
    }

    template <class Read>
    void retreat(Read read) {
        const int count = stations_;
        const Time* durations = line_.durations(0);
        Cell* back = running_;
        Lanes time{};
        Lanes value{};
        read([&](int job) { return order_.limits[job]; }, time);
        for (int k = count - 1; k >= 0; --k) {
            if (!Blocks || k == count - 1)
                lower(time, back[k].lanes);
            read([&](std::ptrdiff_t job) { return durations[job * count + k]; }, value);
            time -= value;
            if (Blocks && k > 0)
                lower(time, back[k - 1].lanes);
            back[k].lanes = time;
        }
        read([&](int job) { return line_.release(job); }, value);
        raise(back[count].lanes, value - time);
    }

    template <class Front, class Back>
    void ratePlace(int place, const Front& front, const Back& back) {
        const int count = stations_;
        const Cell* own = own_;
        Lanes time = release_;
        Lanes worst{};
        Lanes value{};
        front.readWorst(worst);
        back.readWorst(value);
        raise(worst, value);
        for (int k = 0; k < count; ++k) {
            front.read(k, value);
            raise(time, value);
            if (Blocks && k > 0) {
                back.read(k - 1, value);
                raise(worst, time - value);
            }
            time += own[k].lanes;
            if (!Blocks || k == count - 1) {
                back.read(k, value);
                raise(worst, time - value);
            }
        }
        raise(worst, time - limit_);
        coins_ = std::rotr(coins_, 1);
        const Lanes isBetter =
            (worst - static_cast<std::int32_t>(coins_ & 1) < best_) & (positions_ != place);
        best_ = isBetter ? worst : best_;
        bestPlace_ = isBetter ? Lanes{} + place : bestPlace_;
    }

    Lanes positions_{};
    Lanes release_{};
    Lanes limit_{};
    Lanes best_{};
    Lanes bestPlace_{};
    const FlowLine& line_;
    const ShiftLanes::Order& order_;
    int first_;
    int size_;
    int stations_;
    std::uint64_t coins_;
    Cell* own_;     ///< The durations of each lane's job.
    Cell* running_; ///< The front or back at the present place, and then its overshoot.
    Cell* window_;  ///< The backs between the rated jobs.
};

#if defined(__x86_64__)
template <class Work>
[[gnu::target("avx2"), gnu::flatten]] void withWideVectors(Work work) {
    work();
}
#endif

/// Compiles the work a second time, for the processors that have vectors as wide as the lanes.
template <class Work>
[[gnu::flatten]] void withBestVectors(Work work) {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2"))
        return withWideVectors(work);
#endif
    work();
}

} // namespace

bool ShiftLanes::suit(const FlowLine& line) {
    const Problem& problem = line.problem();
    const std::vector<int> jobs = line.orderOf({});
    const FlowLine::Kind kind = line.kind(jobs.front());
    const auto fits = [&](int job) {
        const Problem::Instance& it = problem.instances[job];
        return line.kind(job) == kind && std::min({line.release(job), it.due, it.deadline}) > -longestInLane;
    };
    return (kind == FlowLine::Kind::Plain || kind == FlowLine::Kind::Blocking) && std::ssize(jobs) >= count &&
           problem.horizon < longestInLane && std::ranges::all_of(jobs, fits);
}

ShiftLanes::ShiftLanes(const FlowLine& line)
    : line_(line), cells_(static_cast<std::size_t>(count + 2) * (line.stationCount() + 1)) {}

std::array<ShiftLanes::Shift, ShiftLanes::count> ShiftLanes::rate(const Order& order, int first,
                                                                  Random& random) {
    std::array<Shift, count> shifts{};
    const std::uint64_t coins = random.next();
    if (line_.kind(order.jobs[first]) == FlowLine::Kind::Blocking)
        withBestVectors([&] { LaneRating<true>(line_, order, first, cells_.data(), coins).run(shifts); });
    else
        withBestVectors([&] { LaneRating<false>(line_, order, first, cells_.data(), coins).run(shifts); });
    return shifts;
}

} // namespace switchyard
