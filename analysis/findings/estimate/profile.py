"""How a measure rises and falls over the run, or over the day."""

import numpy as np

from ...answers.profile import Profile
from ...figures.curves import Curve, curve_plot
from ...study.study import Study
from .. import digits, wording
from ..section import Section, Table


def profile_section(study: Study, answer: Profile) -> Section:
    slots, width, colours = answer.slots, answer.width, wording.colours(study)
    margins = {name: (high - low) / 2 for name, (low, high) in answer.limits.items()}
    curves = [
        Curve(name, x.starts + width / 2, x.means, colours[name], limits=answer.limits[name])
        for name, x in slots.items()
    ]
    top = max(slots, key=lambda name: slots[name].means.max())
    place = int(slots[top].means.argmax())
    start, peak = float(slots[top].starts[place]), digits.number(slots[top].means[place], margins[top][place])
    end = digits.with_unit(digits.number(start + width), study.data.clock_unit)
    folded = f" of each period of {digits.number(answer.period)}" if answer.period else ""
    means, margin = np.concatenate([x.means for x in slots.values()]), np.concatenate(list(margins.values()))
    columns = {
        "Scenario": [name for name, x in slots.items() for _ in x.starts],
        "Start": np.concatenate([x.starts for x in slots.values()]),
        "Mean": means,
        "Low": np.concatenate([low for low, _ in answer.limits.values()]),
        "High": np.concatenate([high for _, high in answer.limits.values()]),
        "Runs": np.concatenate([x.runs for x in slots.values()]),
    }
    return Section(
        title="Profile",
        finding=f"{study.label()} is highest from {digits.number(start)} to "
        f"{end}{folded}, at {wording.amount(study, peak)}"
        f"{f' ({top})' if len(slots) > 1 else ''}.",
        basis=wording.basis(study, "the band holds slot by slot, not for all slots together"),
        figures=(
            curve_plot(
                curves,
                study.data.time_label + (", within the period" if folded else ""),
                wording.axis_title(study),
            ),
        ),
        caption=wording.shown_of(len(slots), len(study.data.scenarios)).strip(),
        tables=(Table("Profile", columns, margin, ("Mean", "Low", "High"), bulky=True),),
        method="Each run gives one number for each slot, and each slot has Student's t interval across the "
        "runs. With a period, a run's slots at the same time of each period count together. A duration "
        "belongs to the slot in which it began.",
    )
