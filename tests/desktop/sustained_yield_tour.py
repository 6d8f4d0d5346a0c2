"""A technician lengthens the plan, takes the sustained yield, and plans six years within it."""


def tour(desktop):
    dialog = desktop.open_dialog()
    desktop.click("open_sample")
    desktop.open_tab_of("years").setValue(30)
    desktop.screenshot("proposed")
    desktop.click("use_sustained")
    desktop.find("gap").setValue(5)
    desktop.solve()
    desktop.screenshot("allowable_cut")
    long, words = dialog.state.plan, desktop.visible_text()
    desktop.click("plan_within_cut")
    desktop.wait_until(lambda: not dialog.planner.is_busy)
    cuts = dialog.state.plan.volumes("year", "action").items()
    by_year = dict.fromkeys(dialog.state.plan.scenario.calendar, 0)
    for (year, action), volume in cuts:
        by_year[year] += 0 if action.value == "salvage" else volume
    return {"allowable": long.allowable_cut_m3, "words": words, "cuts": [*by_year.values()]}
