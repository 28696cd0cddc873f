#include "core/study/study.hpp"

#include "core/io/text.hpp"
#include "core/model/decimal.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

constexpr std::size_t mostCombinations = 10'000;

void appendRange(std::string_view text, std::vector<std::string>& values) {
    const std::size_t dots = text.find("..");
    const std::string_view rest = text.substr(dots + 2);
    const std::size_t colon = rest.find(':');
    const auto from = Decimal::tryParse(trimmed(text.substr(0, dots)));
    const auto to = Decimal::tryParse(trimmed(rest.substr(0, colon)));
    const auto step =
        Decimal::tryParse(colon == std::string_view::npos ? "1" : trimmed(rest.substr(colon + 1)));
    if (!from || !to || !step || *step <= 0 || *to < *from)
        throw InputError(fmt::format("{} is no range such as 2..6 or 2..10:2", excerpt(text)));
    for (Decimal value = *from; value <= *to; value += *step) {
        if (values.size() >= mostCombinations)
            throw InputError(fmt::format("{} has more than {} values", excerpt(text), mostCombinations));
        values.push_back(value.toString());
    }
}

} // namespace

std::string Contender::title() const {
    if (!label.empty())
        return label;
    return settings.empty() ? name : fmt::format("{} ({})", name, describeSettings(settings));
}

std::vector<std::string> Study::commands() const {
    std::vector<std::string> found;
    for (const Contender& contender : contenders)
        if (contender.kind == Contender::Kind::Command)
            found.push_back(contender.name);
    return found;
}

std::vector<std::string> expandValues(std::string_view text) {
    std::vector<std::string> values;
    for (std::size_t begin = 0; begin <= text.size();) {
        const std::size_t end = std::min(text.find(',', begin), text.size());
        const std::string_view item = trimmed(text.substr(begin, end - begin));
        if (item.find("..") == std::string_view::npos)
            values.emplace_back(item);
        else
            appendRange(item, values);
        begin = end + 1;
    }
    return values;
}

std::vector<SettingCombination> expandSettings(const SettingValues& settings) {
    std::vector<SettingCombination> combinations(1);
    for (const auto& [key, text] : settings) {
        const std::vector<std::string> values = expandValues(text);
        if (combinations.size() * values.size() > mostCombinations)
            throw InputError(fmt::format("the settings have more than {} combinations", mostCombinations));
        std::vector<SettingCombination> longer;
        for (const SettingCombination& shorter : combinations) {
            for (const std::string& value : values) {
                SettingCombination& next = longer.emplace_back(shorter);
                next.settings[key] = value;
                if (values.size() > 1)
                    next.label += fmt::format("{}{}={}", next.label.empty() ? "" : ", ", key, value);
            }
        }
        combinations = std::move(longer);
    }
    return combinations;
}

std::string describeSettings(const SettingValues& settings) {
    std::string text;
    for (const auto& [key, value] : settings)
        text += fmt::format("{}{}={}", text.empty() ? "" : ", ", key, value);
    return text;
}

} // namespace switchyard
