#include "app/cli/command.hpp"

#include <algorithm>

namespace switchyard {

Options joined(std::initializer_list<Options> lists) {
    Options all;
    for (const Options& list : lists)
        for (const Option& option : list)
            if (std::none_of(all.begin(), all.end(),
                             [&](const Option& it) { return it.name == option.name; }))
                all.push_back(option);
    return all;
}

} // namespace switchyard
