"""The checks of a train's provision with brakes."""

from pycalc.catalogue import norms
from pycalc.catalogue.rule_book import PRINTED
from pycalc.core.expression import Value
from pycalc.core.margin import Margin, at_least, at_most, named
from pycalc.core.sources import DERIVED, UNCONFIRMED, Source
from pycalc.models.provision import Provision

_AXLES, _SHOES = "available_hand_brake_axles", "available_skid_shoes"


def norm_source(train: Provision) -> Source:
    """The rule book prints the norms of the two commonest trains."""
    if train.force_norm_tf not in (None, train.norm.force_tf):
        return UNCONFIRMED
    return PRINTED if train.category in ("loaded", "empty_350") else norms.TABLE


@named
def provision_force(train: Provision, total_force_tf: Value) -> Margin:
    has_cut_out = train.working_axles < train.train_axles
    cures = ("cut_out_wagons",) * has_cut_out + ("data", "axle_force_tf", "lever_ratio", "load_t")
    if train.needs_reduced_norm(total_force_tf):
        return at_least(
            norms.clause(31),
            *cures,
            total_force_tf=total_force_tf,
            reduced_force_tf=train.least_total_force_tf,
        )
    return at_least(
        norm_source(train),
        *cures,
        total_force_tf=total_force_tf,
        required_force_tf=train.required_force_tf,
    )


def provision_speed(train: Provision) -> Margin | None:
    """Against the table's speed. It is listed only if missed: the verdict gives the speed."""
    if train.speed_kmh is None or not train.has_table_speed:
        return None
    margin = at_most(
        norms.TABLE,
        *("speed_kmh", "gradient_permille", "train_category"),
        speed_kmh=train.speed_kmh,
        table_speed_kmh=train.last_table_speed_kmh,
    )
    return margin._replace(name="provision_speed", quiet=True)


def provision_holding(train: Provision) -> Margin | None:
    """Hand brakes, or else skid shoes; None if it is not known what the train has."""
    if train.is_held_by == "hand_brakes":
        return at_least(
            PRINTED,
            *(_AXLES, _SHOES),
            available_hand_brake_axles=train.available_hand_brake_axles,
            hand_brake_axles=train.hand_brake_axles,
        )._replace(name="provision_hand_brakes")
    if train.is_held_by is None:
        return None
    shoes, needed = train.available_skid_shoes, train.needed_skid_shoes
    if train.is_held_by == "both":
        margin = at_least(
            DERIVED, _SHOES, _AXLES, available_skid_shoes=shoes, extra_skid_shoes=needed
        )
    else:
        margin = at_least(PRINTED, _SHOES, _AXLES, available_skid_shoes=shoes, skid_shoes=needed)
    return margin._replace(name="provision_skid_shoes")
