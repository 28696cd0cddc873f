#include "core/io/csv/csv_units.hpp"

#include "core/io/csv/csv_layout.hpp"
#include "core/io/csv/csv_numbers.hpp"
#include "core/io/text.hpp"

#include <algorithm>

namespace switchyard {
namespace {

/// After the last blank or sign, or from the last capital that follows a small letter.
std::string_view lastWordOf(std::string_view heading) {
    heading.remove_prefix(heading.find_last_of(" _-/") + 1);
    for (std::size_t at = heading.size(); at-- > 1;)
        if (heading[at] >= 'A' && heading[at] <= 'Z' && heading[at - 1] >= 'a' && heading[at - 1] <= 'z')
            return heading.substr(at);
    return heading;
}

} // namespace

ColumnUnit headingUnit(std::string_view heading) {
    const std::string bracketed = lowerCase(bracketedPart(heading));
    if (bracketed == "mm:ss" || bracketed == "m:ss" || bracketed == "min:sec")
        return {.isMinutesClock = true};
    if (!bracketed.empty()) {
        const int seconds = secondsIn(bracketed.starts_with("in ") ? bracketed.substr(3) : bracketed);
        const bool isKnown = seconds != 0 || bracketed.find("h:mm") != std::string::npos;
        return {.seconds = seconds, .unknown = isKnown ? "" : std::string(bracketedPart(heading))};
    }
    const std::string word = lowerCase(lastWordOf(heading));
    for (const std::string_view ending : {"seconds", "minutes", "hours", "days"})
        if (word.ends_with(ending))
            return {secondsIn(ending)};
    return {secondsIn(word)};
}

std::string unitLabel(int seconds, bool isClock) {
    if (isClock)
        return seconds == 1 ? "hh:mm:ss" : "hh:mm";
    const std::map<int, std::string> labels{{0, ""},     {1, "s"},     {60, "min"},
                                            {3600, "h"}, {86400, "d"}, {604800, "weeks"}};
    return labels.at(seconds);
}

} // namespace switchyard
