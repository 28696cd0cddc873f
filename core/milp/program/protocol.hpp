#pragma once

#include "core/milp/program/cuts.hpp"

#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>

/// What a program and its solver helper say to each other. Both come from one build, so values travel as
/// they lie in memory.
namespace switchyard::milp {

/// Raise this with any change to the types below.
inline constexpr std::uint32_t protocolVersion = 2;
/// The exit status of a helper from another version.
inline constexpr int wrongVersionStatus = 3;

enum class Branching : std::uint8_t { Reliability, MostFractional, Strong };
enum class NodeOrder : std::uint8_t { Hybrid, DepthFirst, BestBound };

struct SearchOptions {
    bool relaxOnly = false; ///< Stop after the root's rounds of cuts, and give those that bind.
    CutFamilies cuts;
    int cutRounds = 50;
    bool cutsInTree = false;
    bool transitivity = true;
    Branching branching = Branching::Reliability;
    NodeOrder nodeOrder = NodeOrder::Hybrid;
    double cutoff = unbounded; ///< Only solutions up to this objective value are of interest.
    double improvement = 0;    ///< After a solution, only those that are this much better.
    double seconds = 1e9;
    int nodes = std::numeric_limits<int>::max();
    int seed = 1;
    bool generalCuts =
        false; ///< CBC's own too, in the root's rounds. Their rounding makes them unfit for a proof.
};

struct SearchRequest {
    LinearProgram program;
    Sequencing sequencing;
    SearchOptions options;
    std::vector<double> guide; ///< If not empty, the search looks near these values first.
};

/// An undirected graph to cut into parts of equal weight, in METIS's arrays.
struct CutRequest {
    std::vector<int> starts{0};
    std::vector<int> neighbours;
    std::vector<int> edgeWeights;
    std::vector<int> nodeWeights;
    int parts = 2;
    int imbalance = 30; ///< In thousandths.
    int seed = 1;
};

enum class Ending : std::uint8_t {
    Complete,    ///< Nothing beats the cutoff, the last solution or a point that was dropped.
    Interrupted, ///< By a limit or on request.
    Abandoned,   ///< By the solver, for numerical trouble.
};

enum class MessageKind : std::uint32_t {
    // To the helper.
    Search,
    CutGraph,
    Cutoff,
    Stop,
    // From the helper.
    Round,
    Bound,
    Solution,
    Cuts,
    Parts,
    Done,
    Dropped,
};

struct MessageHeader {
    MessageKind kind;
    std::uint32_t version;
    std::uint64_t size;
};

/// The relaxation's bound after a round of cuts. Round 0 has none.
struct CutRound {
    double bound;
    int cuts; ///< How many are in the relaxation.
};

/// Calls `archive` on each member of a type that is not plain data, for both writing and reading.
template <class Archive, class Value>
void visitMembers(Archive& archive, Value& value) {
    using Type = std::remove_const_t<Value>;
    if constexpr (std::is_same_v<Type, LinearProgram>)
        archive(value.columns, value.rows, value.rowStarts, value.entries, value.offset);
    else if constexpr (std::is_same_v<Type, Sequence>)
        archive(value.operations, value.orders);
    else if constexpr (std::is_same_v<Type, Sequencing>)
        archive(value.processors, value.makespan);
    else if constexpr (std::is_same_v<Type, Cut>)
        archive(value.entries, value.lower);
    else if constexpr (std::is_same_v<Type, SearchRequest>)
        archive(value.program, value.sequencing, value.options, value.guide);
    else
        archive(value.starts, value.neighbours, value.edgeWeights, value.nodeWeights, value.parts,
                value.imbalance, value.seed);
}

class MessageWriter {
public:
    std::string bytes;

    template <class... Values>
    void operator()(const Values&... values) {
        (put(values), ...);
    }

private:
    template <class Value>
    void put(const Value& value) {
        if constexpr (std::is_trivially_copyable_v<Value>)
            bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
        else
            visitMembers(*this, value);
    }
    template <class Item>
    void put(const std::vector<Item>& items) {
        put(items.size());
        if constexpr (std::is_trivially_copyable_v<Item>)
            bytes.append(reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item));
        else
            for (const Item& item : items)
                put(item);
    }
};

class MessageReader {
public:
    explicit MessageReader(std::string_view bytes) : bytes_(bytes) {}

    template <class... Values>
    void operator()(Values&... values) {
        (get(values), ...);
    }

private:
    void expect(std::size_t size) const {
        if (size > bytes_.size())
            throw std::runtime_error("a message between the program and its solver helper is cut short");
    }
    void take(void* target, std::size_t size) {
        expect(size);
        if (size > 0)
            std::memcpy(target, bytes_.data(), size);
        bytes_.remove_prefix(size);
    }
    template <class Value>
    void get(Value& value) {
        if constexpr (std::is_trivially_copyable_v<Value>)
            take(&value, sizeof value);
        else
            visitMembers(*this, value);
    }
    template <class Item>
    void get(std::vector<Item>& items) {
        std::size_t count = 0;
        get(count);
        expect(count);
        items.resize(count);
        if constexpr (std::is_trivially_copyable_v<Item>)
            take(items.data(), count * sizeof(Item));
        else
            for (Item& item : items)
                get(item);
    }

    std::string_view bytes_;
};

struct Message {
    MessageKind kind;
    std::string body;

    template <class... Values>
    static Message of(MessageKind kind, const Values&... values) {
        MessageWriter writer;
        writer(values...);
        return {kind, std::move(writer.bytes)};
    }
    template <class Value>
    Value as() const {
        Value value{};
        MessageReader reader(body);
        reader(value);
        return value;
    }
    MessageHeader header() const { return {kind, protocolVersion, body.size()}; }
};

} // namespace switchyard::milp
