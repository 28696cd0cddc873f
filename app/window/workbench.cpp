#include "app/window/workbench.hpp"

#include "app/window/main_window.hpp"
#include "widgets/common/text.hpp"

#include <QApplication>
#include <QSettings>

namespace switchyard {

int runWorkbench(const std::filesystem::path& file, const ImportOptions& options) {
    // The command line has been read already, so Qt gets none of it.
    int argc = 1;
    std::string name = "switchyard";
    std::array<char*, 2> argv{name.data(), nullptr};
    const QApplication application(argc, argv.data());
    QApplication::setApplicationName("switchyard");
    QApplication::setOrganizationName("switchyard");
    QApplication::setDesktopFileName("switchyard");
    applyAppearance(chosenAppearance());
    MainWindow window;
    window.showAsBefore();
    QTimer::singleShot(0, &window, [&] { window.begin(qt(file.string()), options); });
    return QApplication::exec();
}

Appearance chosenAppearance() {
    return static_cast<Appearance>(std::clamp(QSettings().value("appearance").toInt(), 0, 2));
}

void chooseAppearance(Appearance appearance) {
    QSettings().setValue("appearance", static_cast<int>(appearance));
    applyAppearance(appearance);
}

} // namespace switchyard
