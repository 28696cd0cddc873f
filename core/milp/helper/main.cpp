#include "core/milp/helper/channel.hpp"
#include "core/milp/helper/search.hpp"
#include "core/platform/machine.hpp"
#include "core/platform/sockets.hpp"

#include <metis.h>

#include <array>
#include <cstdio>

namespace switchyard::milp {
namespace {

/// The part of each node, or nothing if METIS fails.
std::vector<int> cutWithMetis(CutRequest request) {
    static_assert(std::is_same_v<idx_t, int>, "METIS must be built with 32-bit indices");
    std::array<idx_t, METIS_NOPTIONS> options{};
    METIS_SetDefaultOptions(options.data());
    options[METIS_OPTION_SEED] = request.seed;
    options[METIS_OPTION_UFACTOR] = request.imbalance;
    auto nodes = static_cast<idx_t>(request.nodeWeights.size());
    idx_t constraints = 1;
    idx_t cut = 0;
    std::vector<int> parts(nodes);
    const int status =
        METIS_PartGraphKway(&nodes, &constraints, request.starts.data(), request.neighbours.data(),
                            request.nodeWeights.data(), nullptr, request.edgeWeights.data(), &request.parts,
                            nullptr, nullptr, options.data(), &cut, parts.data());
    return status == METIS_OK ? parts : std::vector<int>{};
}

[[noreturn]] void serve() {
    Channel channel;
    for (;;) {
        const Message request = channel.receive();
        Ending ending = Ending::Complete;
        if (request.kind == MessageKind::Search)
            ending = search(request.as<SearchRequest>(), channel);
        else
            channel.send(Message::of(MessageKind::Parts, cutWithMetis(request.as<CutRequest>())));
        channel.send(Message::of(MessageKind::Done, ending));
    }
}

} // namespace
} // namespace switchyard::milp

int main() {
    if (!switchyard::platform::hasSocketToParent()) {
        std::fputs("Switchyard starts this program itself, to run CBC and METIS.\n", stderr);
        return 2;
    }
    // Clp frees and takes its work arrays at every node, which is slow if they go back to the system.
    switchyard::platform::keepFreedMemory();
    try {
        switchyard::milp::serve();
    } catch (...) {
        return 1;
    }
}
