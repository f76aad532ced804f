"""The certificate of a train's brakes, form ВУ-45."""

from pycalc.base.messages import Message
from pycalc.catalogue import make_up
from pycalc.core.expression import ceil
from pycalc.core.solution import Cell
from pycalc.core.worksheet import Worksheet
from pycalc.formulas import provision
from pycalc.methods.provision import DIGITS
from pycalc.models.provision import Provision

_COLUMNS = ("form_entry", "form_value")
# What only the inspector can know is left to write in.
_BLANK = ""


def fill_form(sheet: Worksheet, train: Provision) -> None:
    head: dict[str, Cell] = {
        "station": _BLANK,
        "locomotive_number": _BLANK,
        "train_number": _BLANK,
        "train_mass_t": train.wagons_mass_t,
        "train_axles": train.train_axles,
        "required_force_tf": ceil(sheet["needed_force_tf"]),
    }
    if "reduced_norm_tf" in sheet:
        head["reduced_norm_tf"] = sheet["reduced_norm_tf"]
    head |= {name: sheet.get(name) for name in ("hand_brake_axles", "skid_shoes")}
    _entries(sheet, "provision.form_head", head)

    lines: list[tuple[Cell, ...]] = [
        (force, axles, provision.group_force(axles, force))
        for force, axles in make_up.axles_by_force(train.groups).items()
    ]
    if train.counts_locomotive:
        lines.append((Message("provision.entry.locomotive"), None, train.locomotive_force_tf))
    lines.append((Message("provision.entry.total"), train.working_axles, sheet["total_force_tf"]))
    sheet.table("provision.form_forces", ("form_force", "form_axles", "form_sum"), lines, DIGITS)

    has = {
        "available_hand_brake_axles": train.available_hand_brake_axles,
        "available_skid_shoes": train.available_skid_shoes,
        **dict.fromkeys(("pipe_tightness", "tail_wagon", "signature")),
    }
    _entries(sheet, "provision.form_foot", {k: _BLANK if v is None else v for k, v in has.items()})


def _entries(sheet: Worksheet, key: str, values: dict[str, Cell]) -> None:
    rows = [(Message(f"provision.entry.{name}"), value) for name, value in values.items()]
    sheet.table(key, _COLUMNS, rows, DIGITS)
