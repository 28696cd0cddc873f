#include "core/control/simulation.hpp"
#include "core/model/checker.hpp"
#include "core/study/generators/registry.hpp"

#include <gmock/gmock.h>

namespace switchyard {
namespace {

/// "SP12 passes IC2 before Heemstede" for each pair of trains that leave a station in one order and reach the
/// next in the other. It goes by the names of the runs and stops, and knows nothing of signals and groups.
std::vector<std::string> passesOnOpenLine(const Scenario& railway, const Schedule& schedule) {
    struct Run {
        std::string train;
        Decimal leaves;
        Decimal arrives;
    };
    const auto platformOf = [&](const ScheduledOperation& it) {
        const Job& job = railway.jobs[indexOf(railway.jobs, it.job)];
        const Operation& operation = job.operations[indexOf(job.operations, it.operation)];
        return operation.family ? operation.modes[it.mode].on.at(0) : std::string();
    };
    // On these stretches each platform has a track of its own.
    const auto isDouble = [](const std::string& station) {
        return std::ranges::any_of(
            std::array{"Sloterdijk", "De Vink", "Voorschoten", "Mariahoeve", "Laan van NOI"},
            [&](const char* name) { return station.starts_with(name); });
    };
    struct Train {
        std::string platform;
        const ScheduledOperation* run = nullptr;
    };
    std::map<std::pair<std::string, int>, Train> trains;
    std::map<std::pair<std::string, std::string>, std::vector<Run>> tracks;
    for (const ScheduledOperation& it : schedule.operations) {
        Train& train = trains[{it.job, it.cycle}];
        if (it.operation.starts_with("from "))
            train.run = &it;
        const std::string platform = platformOf(it);
        if (platform.empty())
            continue;
        if (train.run != nullptr) {
            const bool isBetweenDouble = isDouble(train.platform) && isDouble(platform);
            tracks[{isBetweenDouble ? train.platform : train.run->operation,
                    isDouble(platform) ? platform : it.operation}]
                .push_back({it.job, train.run->start, it.start});
        }
        train.platform = platform;
    }
    std::vector<std::string> passes;
    for (const auto& [track, runs] : tracks)
        for (const Run& ahead : runs)
            for (const Run& behind : runs)
                if (ahead.leaves < behind.leaves && behind.arrives < ahead.arrives)
                    passes.push_back(behind.train + " passes " + ahead.train + " before " + track.second);
    return passes;
}

std::vector<std::string> passesUnderControl(const std::string& order,
                                            const std::vector<Disturbance>& delays) {
    const auto railway =
        std::make_shared<const Scenario>(generate("railway", {{"cycles", "2"}, {"order", order}}));
    const Schedule schedule =
        simulate(railway,
                 {.horizon = 2,
                  .solve = {.algorithm = "annealing", .timeLimit = 600, .iterations = 500, .threads = 1}},
                 delays);
    EXPECT_EQ(check(*railway, schedule, delays).fault, std::nullopt);
    return passesOnOpenLine(*railway, schedule);
}

TEST(Railway, ADelayedTrainIsNotOvertakenOnOpenLine) {
    const std::vector<Disturbance> delay{{"IC2", 0, "from Haarlem", 12}};
    EXPECT_THAT(passesUnderControl("tracks", delay), testing::IsEmpty());
    EXPECT_THAT(passesUnderControl("table", delay), testing::Contains("SP12 passes IC2 before Heemstede"));
}

TEST(Railway, NoTrainPassesAnotherOnAnyTrack) {
    for (const std::uint64_t seed : {1, 2, 3}) {
        const Scenario railway = generate("railway", {{"cycles", "2"}, {"delays", "60"}}, seed);
        const Schedule schedule =
            solve(railway, {.algorithm = "annealing", .timeLimit = 600, .iterations = 300, .threads = 1});
        ASSERT_THAT(schedule.operations, testing::Not(testing::IsEmpty()));
        EXPECT_THAT(passesOnOpenLine(railway, schedule), testing::IsEmpty());
    }
}

TEST(Railway, HasEveryOperationOfTheLiteralTable) {
    const Scenario railway = generate("railway");
    const Scenario literal = generate("railway", {{"order", "table"}});
    EXPECT_EQ(literal.processors.size(), 42);
    EXPECT_EQ(literal.sameOrder.size(), 9);
    for (std::size_t train = 0; train < literal.jobs.size(); ++train)
        EXPECT_THAT(railway.jobs[train].operations, testing::IsSupersetOf(literal.jobs[train].operations));
}

} // namespace
} // namespace switchyard
