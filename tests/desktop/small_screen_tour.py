"""Opens the dialog, and tells whether it is all on the screen."""


def tour(desktop):
    dialog = desktop.open_dialog()
    desktop.pause(0.5)
    return dialog.screen().availableGeometry().contains(dialog.frameGeometry())
