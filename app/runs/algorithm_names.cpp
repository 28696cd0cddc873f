#include "app/runs/algorithm_names.hpp"

#include "widgets/common/text.hpp"

namespace switchyard {

QString algorithmTitle(const std::string& name) {
    const auto known = std::ranges::find(algorithms(), name, &Algorithm::name);
    return known == algorithms().end() || known->title.empty() ? qt(name)
                                                               : qt(known->title + " (" + name + ")");
}

std::vector<std::pair<QString, std::vector<const Algorithm*>>> groupedAlgorithms() {
    std::map<AlgorithmGroup, std::vector<const Algorithm*>> members;
    for (const Algorithm& algorithm : algorithms())
        members[algorithm.group].push_back(&algorithm);
    std::vector<std::pair<QString, std::vector<const Algorithm*>>> groups;
    groups.reserve(members.size());
    for (auto& [group, list] : members)
        groups.emplace_back(qt(groupTitle(group)), std::move(list));
    return groups;
}

} // namespace switchyard
