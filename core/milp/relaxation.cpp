#include "core/milp/relaxation.hpp"

#include "core/milp/cbc/cbc_client.hpp"
#include "core/run/run.hpp"

namespace switchyard::milp {

Relaxation relax(const Formulation& formulation, CutFamilies families, int mostRounds,
                 const StopCheck& shouldStop) {
    SearchResult result = searchWithCbc({formulation.program,
                                         formulation.sequencing,
                                         {.relaxOnly = true, .cuts = families, .cutRounds = mostRounds}},
                                        {.shouldStop = shouldStop});
    return {std::move(result.rounds), std::move(result.cuts), result.ending == Ending::Complete};
}

StopCheck stopOn(const std::stop_token& stop) {
    return [stop] { return stop.stop_requested(); };
}

StopCheck stopAfter(double seconds, StopCheck other) {
    return [end = after(Clock::now(), seconds), other = std::move(other)] {
        return Clock::now() >= end || (other && other());
    };
}

} // namespace switchyard::milp
