#include "core/edit/sheet/by_processor.hpp"

#include "core/edit/sheet/time_cells.hpp"
#include "core/io/text.hpp"
#include "core/model/error.hpp"
#include "core/model/time_words.hpp"

namespace switchyard {
namespace {

template <class Value, class Show>
std::string showByProcessor(Value each, const std::map<std::string, Value>& named, Show show) {
    std::string text;
    for (const auto& [processor, value] : named)
        text += (text.empty() ? "" : "; ") + quoteId(processor, ":;") + ": " + show(value);
    return named.empty() ? show(each) : text;
}

template <class Value, class Read>
void readByProcessor(std::string_view text, Value& each, std::map<std::string, Value>& named, Read read) {
    // "1:30" is one time.
    if (text.find(':') == std::string_view::npos || readLength(text))
        return read(text, each);
    for (const std::string_view entry : splitOutsideQuotes(text, ";")) {
        const std::vector<std::string_view> pieces = splitOutsideQuotes(entry, ":");
        if (pieces.size() >= 2)
            read(trimmed(entry.substr(entry.find(':', pieces[0].size()) + 1)), named[unquoteId(pieces[0])]);
        else if (!entry.empty())
            throw InputError("write one value, or one for each processor as in M1: 2; M2: 3");
    }
}

} // namespace

std::string showClearTimes(const Scenario& scenario, const Operation& operation) {
    const TimeCell cell(scenario, TimeKind::Length);
    return showByProcessor(operation.clear, operation.clearOn, [&](Decimal time) { return cell.show(time); });
}

void readClearTimes(const Scenario& scenario, Operation& operation, std::string_view text) {
    const TimeCell cell(scenario, TimeKind::Length);
    operation.clear = 0;
    operation.clearOn.clear();
    readByProcessor(text.empty() ? "0" : text, operation.clear, operation.clearOn,
                    [&](std::string_view value, Decimal& time) { cell.read(value, time); });
}

std::string showDemand(const UnitDemand& demand) {
    return showByProcessor(demand.each, demand.on, [](int units) { return showCell(units); });
}

UnitDemand readDemand(const Scenario& scenario, const std::vector<std::string>& held, std::string_view text) {
    UnitDemand demand;
    readByProcessor(text.empty() ? "1" : text, demand.each, demand.on,
                    [](std::string_view value, int& units) { readCell(value, units); });
    UnitDemand ofPools;
    bool holdsSingleUnit = false;
    for (const std::string& id : held) {
        if (const int processor = indexOf(scenario.processors, id);
            processor >= 0 && scenario.processors[processor].capacity > 1)
            ofPools.on[id] = demand.each;
        else
            holdsSingleUnit = true;
    }
    return demand.each > 1 && holdsSingleUnit && !ofPools.on.empty() ? ofPools : demand;
}

} // namespace switchyard
