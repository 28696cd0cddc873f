#include "core/study/generators/railway_timetable.hpp"

namespace switchyard::railway {

// clang-format off
const std::vector<Platform>& platforms() {
    static const std::vector<Platform> all{
        {"Amsterdam C",  "1",  "Amsterdam Centraal",        0,    0},
        {"Amsterdam C",  "2",  "Amsterdam Centraal",        0,  110},
        {"Lelylaan",     "",   "Amsterdam Lelylaan",      600,  400},
        {"Amsterdam C",  "11", "Amsterdam Centraal",        0,  330},
        {"Amsterdam C",  "14", "Amsterdam Centraal",        0,  440},
        {"Sloterdijk",   "7",  "Amsterdam Sloterdijk",    300,   40},
        {"Sloterdijk",   "10", "Amsterdam Sloterdijk",    300,  290},
        {"Sloterdijk",   "11", "Amsterdam Sloterdijk",    300,  380},
        {"Zuid",         "3",  "Amsterdam Zuid",          600,  760},
        {"Zuid",         "4",  "Amsterdam Zuid",          600,  640},
        {"Halfweg",      "",   "Halfweg-Zwanenburg",      600,   40},
        {"Spaarnwoude",  "",   "Haarlem Spaarnwoude",     900,   40},
        {"Haarlem",      "4",  "Haarlem",                1200, -100},
        {"Haarlem",      "6",  "Haarlem",                1200,    0},
        {"Haarlem",      "8",  "Haarlem",                1200,  140},
        {"Heemstede",    "",   "Heemstede-Aerdenhout",   1500,   40},
        {"Hillegom",     "",   "Hillegom",               1800,   80},
        {"Voorhout",     "",   "Voorhout",               2100,  160},
        {"Schiphol",     "4",  "Schiphol",                900,  800},
        {"Schiphol",     "5",  "Schiphol",                900,  570},
        {"Schiphol",     "6",  "Schiphol",                900,  380},
        {"Hoofddorp",    "1",  "Hoofddorp",              1300,  580},
        {"Hoofddorp",    "2",  "Hoofddorp",              1300,  800},
        {"Nieuw Vennep", "",   "Nieuw Vennep",           1700,  580},
        {"Sassenheim",   "",   "Sassenheim",             2100,  580},
        {"Leiden",       "5",  "Leiden Centraal",        2460,  800},
        {"Leiden",       "8a", "Leiden Centraal",        2460,  500},
        {"Leiden",       "8b", "Leiden Centraal",        2460,  650},
        {"Leiden",       "9a", "Leiden Centraal",        2460,  200},
        {"Leiden",       "9b", "Leiden Centraal",        2460,  350},
        {"De Vink",      "1",  "De Vink",                2100, 1120},
        {"De Vink",      "2",  "De Vink",                2100, 1300},
        {"Voorschoten",  "1",  "Voorschoten",            1800, 1120},
        {"Voorschoten",  "2",  "Voorschoten",            1800, 1300},
        {"Mariahoeve",   "1",  "Den Haag Mariahoeve",    1500, 1120},
        {"Mariahoeve",   "2",  "Den Haag Mariahoeve",    1500, 1300},
        {"Laan van NOI", "1",  "Den Haag Laan van NOI",  1200, 1120},
        {"Laan van NOI", "2",  "Den Haag Laan van NOI",  1200, 1300},
        {"Den Haag C",   "1",  "Den Haag Centraal",       860, 1170},
        {"Den Haag C",   "2",  "Den Haag Centraal",       860, 1040},
        {"Den Haag HS",  "3",  "Den Haag HS",             480, 1200},
        {"Den Haag HS",  "4",  "Den Haag HS",             480, 1360},
    };
    return all;
}

const std::vector<Train>& trains() {
    static const std::vector<Train> all{
        {"IC", 1, {{{2}, 19, 19}, {{6}, 24, 25}, {{11}, 28, 28}, {{12}, 31, 31}, {{14, 15}, 34, 36},
                   {{16}, 40, 41}, {{17}, 45.5, 45.5}, {{18}, 51, 51}, {{29, 30, 27, 28}, 55.5, 57.5},
                   {{31, 32}, 59.5, 59.5}, {{33, 34}, 61.5, 61.5}, {{35, 36}, 65, 65}, {{37}, 67.5, 68.5},
                   {{40}, 72, 72}}},
        {"IC", 2, {{{2}, 4, 4}, {{6}, 9, 10}, {{11}, 13, 13}, {{12}, 16, 16}, {{14, 15}, 19, 21},
                   {{16}, 25, 26}, {{17}, 30.5, 30.5}, {{18}, 36, 36}, {{29, 30, 27, 28}, 40.5, 42.5},
                   {{32, 31}, 44.5, 44.5}, {{34, 33}, 46.5, 46.5}, {{36, 35}, 50, 50}, {{38}, 52.5, 53.5},
                   {{42, 41}, 57, 58}}},
        {"IC", 3, {{{10}, 35, 35}, {{20, 19, 21}, 41, 42}, {{22}, 45, 45}, {{24}, 47.5, 47.5}, {{25}, 52, 52},
                   {{27, 28, 29, 30}, 55.5, 57.5}, {{32, 31}, 59.5, 59.5}, {{34, 33}, 61.5, 61.5},
                   {{36, 35}, 65, 65}, {{38}, 67.5, 68.5}, {{42, 41}, 72, 73}}},
        {"IC", 4, {{{10}, 19, 19}, {{20, 19, 21}, 25.5, 27}, {{22}, 30, 30}, {{24}, 32.5, 32.5}, {{25}, 37, 37},
                   {{27, 28, 29, 30}, 40.5, 42.5}, {{31, 32}, 44.5, 44.5}, {{33, 34}, 46.5, 46.5},
                   {{35, 36}, 50, 50}, {{37}, 52.5, 53.5}, {{40}, 56, 56}}},
        {"ICD", 5, {{{5}, 8, 8}, {{8}, 12, 12}, {{3}, 15, 15}, {{21, 20, 19}, 23, 23}}},
        {"ICD", 6, {{{5}, 22, 22}, {{8}, 26, 26}, {{3}, 28.5, 28.5}, {{21, 20, 19}, 35, 35}}},
        {"SP", 7, {{{9}, 11, 11}, {{19, 20}, 17.5, 18.5}, {{23}, 23, 23}}},
        {"SP", 8, {{{9}, 29, 29}, {{19, 20}, 35.5, 36.5}, {{23}, 41, 41}}},
        {"SP", 9, {{{1}, 11, 11}, {{6}, 16, 16.5}, {{11}, 21, 21.5}, {{12}, 25.5, 26}, {{15, 14}, 30, 30}}},
        {"SP", 10, {{{1}, 26, 26}, {{6}, 31, 31.5}, {{11}, 36, 36.5}, {{12}, 40.5, 41}, {{15, 14}, 45, 45}}},
        {"SP", 11, {{{4}, 12, 12}, {{8}, 17.5, 18}, {{3}, 22, 22.5}, {{19, 20, 21}, 30, 32}, {{22}, 36.5, 37},
                    {{24}, 41.5, 42}, {{25}, 48.5, 49}, {{28, 27, 29, 30}, 54.5, 64.5}, {{31, 32}, 67, 67.5},
                    {{33, 34}, 70.5, 71}, {{35, 36}, 75.5, 76}, {{37}, 78.5, 79}, {{40}, 82, 82}}},
        {"SP", 12, {{{13}, 25, 25}, {{16}, 29, 29.5}, {{17}, 35, 35.5}, {{18}, 42.5, 43},
                    {{30, 29, 27, 28}, 48.5, 49.5}, {{31, 32}, 52, 52.5}, {{33, 34}, 55.5, 56},
                    {{35, 36}, 60.5, 61}, {{37}, 63.5, 64}, {{40}, 67, 67}}},
        // Its 12 minutes leave no time to stop before Schiphol.
        {"SP", 13, {{{4}, 0, 0}, {{8}, 3, 3}, {{3}, 4.5, 4.5}, {{19, 20, 21}, 9, 9.5}, {{22}, 12, 12}}},
        {"SP", 14, {{{7}, 4, 4}, {{3}, 7, 7.5}, {{19, 20, 21}, 14, 15}, {{22}, 18.5, 19}, {{24}, 23, 23.5},
                    {{25}, 30.5, 31}, {{26}, 37, 37}}},
        {"SP", 15, {{{39}, 67, 67}, {{41, 42}, 70, 73}}},
        {"SP", 16, {{{39}, 53, 53}, {{41, 42}, 56, 58}}},
        {"IC", 17, {{{39}, 47, 47}, {{42, 41}, 53, 53}}},
    };
    return all;
}
// clang-format on

const std::vector<Connection>& connections() {
    static const std::vector<Connection> all{
        {1, 3, "Leiden"}, {2, 4, "Leiden"}, {2, 16, "Den Haag HS"}, {3, 15, "Den Haag HS"}};
    return all;
}

const std::vector<std::vector<int>>& orderGroups() {
    static const std::vector<std::vector<int>> all{
        {6, 11}, {12, 14, 15}, {16, 17}, {19, 20}, {24, 25}, {27, 28, 29, 30}, {31, 33}, {32, 34}, {37, 40}};
    return all;
}

const std::vector<std::vector<int>>& tracksAfterLeiden() {
    static const std::vector<std::vector<int>> all{{31, 33, 35}, {32, 34, 36}, {32, 34, 35}};
    return all;
}

} // namespace switchyard::railway
