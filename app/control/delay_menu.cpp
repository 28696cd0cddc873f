#include "app/control/delay_menu.hpp"

#include "core/io/files.hpp"
#include "core/io/schedule_json.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/control/delay_dialog.hpp"
#include "widgets/control/settings_dialog.hpp"

namespace switchyard {

DelayMenu::DelayMenu(Playback& playback, QWidget* parent) : QMenu(tr("Delays"), parent), playback_(playback) {
    connect(this, &QMenu::aboutToShow, this, &DelayMenu::fill);
}

void DelayMenu::fill() {
    constexpr std::size_t mostListed = 20;
    const std::vector<Disturbance>& disturbances = playback_.session()->disturbances();
    clear();
    addAction(tr("&Delay an Operation…"), this, &DelayMenu::delayRequested);
    addAction(tr("Add &Random Delays…"), this, &DelayMenu::drawAtRandom);
    addAction(tr("&Load…"), this, &DelayMenu::load);
    addAction(tr("&Save…"), this, &DelayMenu::save)->setEnabled(!disturbances.empty());
    addAction(tr("Remove &All"), this, [this] { apply({}); })->setEnabled(!disturbances.empty());
    addSeparator();
    for (const Disturbance& it : std::span(disturbances).first(std::min(mostListed, disturbances.size())))
        addAction(menuText(qt(describe(*playback_.session()->scenario(), it))), this,
                  [this, it] { editDelay(it); });
    if (disturbances.size() > mostListed)
        addAction(tr("and %1 more").arg(disturbances.size() - mostListed))->setEnabled(false);
}

void DelayMenu::apply(std::vector<Disturbance> disturbances) {
    playback_.setDisturbances(std::move(disturbances));
    emit edited();
}

void DelayMenu::editDelay(Disturbance place) {
    playback_.pause();
    const std::shared_ptr<const Scenario> scenario = playback_.session()->scenario();
    place.delay = Decimal::fromMillionths(typicalLongestDelay(*scenario).millionths() / 2);
    DelayDialog dialog(*scenario, playback_.session()->disturbances(), place, parentWidget());
    if (dialog.exec() != QDialog::Accepted || !playback_.session())
        return;
    attempt(parentWidget(), tr("The delay was not added"), [&] {
        apply(withDisturbance(playback_.session()->disturbances(), dialog.disturbance()));
        emit delayed(dialog.disturbance());
    });
}

void DelayMenu::drawAtRandom() {
    const std::shared_ptr<const Scenario> scenario = playback_.session()->scenario();
    const std::vector<Parameter> parameters{{.key = "count",
                                             .label = "Number of delays",
                                             .help = "Each is on another operation.",
                                             .defaultValue = "3",
                                             .minimum = 1,
                                             .maximum = 100'000},
                                            {.key = "longest",
                                             .label = "Longest delay",
                                             .help = "Each delay is drawn evenly from 0 to this.",
                                             .kind = Parameter::Kind::Real,
                                             .defaultValue = typicalLongestDelay(*scenario).toString(),
                                             .minimum = 1e-6},
                                            {.key = "seed",
                                             .label = "Seed",
                                             .help = "The same seed gives the same delays.",
                                             .defaultValue = "1"}};
    const std::optional<SettingValues> values =
        askSettings(parentWidget(), tr("Random Delays"), parameters, {});
    if (!values || !playback_.session())
        return;
    attempt(parentWidget(), tr("No delays were drawn"), [&] {
        const Settings settings(parameters, *values, "random delays");
        std::vector<Disturbance> disturbances = playback_.session()->disturbances();
        std::ranges::move(
            drawDisturbances(*scenario, {.count = static_cast<int>(settings.integer("count")),
                                         .longest = Decimal::nearest(settings.real("longest")),
                                         .seed = static_cast<std::uint64_t>(settings.integer("seed"))}),
            std::back_inserter(disturbances));
        apply(std::move(disturbances));
    });
}

void DelayMenu::load() {
    const QString path =
        askOpenPath(parentWidget(), tr("Load Delays"), tr("Disturbances (*.json);;All files (*)"));
    if (!path.isEmpty() && playback_.session())
        attempt(parentWidget(), tr("The delays were not loaded"),
                [&] { apply(parseFile(pathOf(path), parseDisturbances)); });
}

void DelayMenu::save() {
    const std::string text = writeDisturbances(playback_.session()->disturbances());
    const QString path = askSavePath(parentWidget(), tr("Save Delays"), tr("delays"), "json");
    if (!path.isEmpty())
        attempt(parentWidget(), tr("The delays were not saved"), [&] { writeFile(pathOf(path), text); });
}

} // namespace switchyard
