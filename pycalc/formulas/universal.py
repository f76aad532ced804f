"""Power laws between stopping distance and braking coefficient, and the distance limits."""

from dataclasses import dataclass

from pycalc.core.expression import Value
from pycalc.core.formula import formula
from pycalc.core.sources import DERIVED, SAFRONOV_2020


@dataclass(frozen=True)
class PowerLaws:
    """Constants of δ = c·S^d and S = c′·δ^d′; fitted separately, they are not exact inverses."""

    coefficient_factor: float
    coefficient_exponent: float
    distance_factor: float
    distance_exponent: float

    def coefficient(self, distance_m: Value) -> Value:
        return coefficient_for(distance_m, self.coefficient_factor, self.coefficient_exponent)

    def distance(self, coefficient_kn_per_t: Value) -> Value:
        return distance_for(coefficient_kn_per_t, self.distance_factor, self.distance_exponent)


TABLE_SOURCE = SAFRONOV_2020.table(2)
TABLE_AXLE_LOADS_KN = (230.5, 245.3, 264.9, 294.3)
TABLE_SPEEDS_KMH = (90.0, 100.0, 120.0)

# By axle load and speed, for loaded four-axle wagons with composite blocks on the level.
TABLE = {
    (230.5, 90.0): PowerLaws(66556.7, -1.5579, 1246.7, -0.63997),
    (230.5, 100.0): PowerLaws(149113.1, -1.6283, 1498.7, -0.60801),
    (230.5, 120.0): PowerLaws(624339.9, -1.7496, 2053.8, -0.57204),
    (245.3, 90.0): PowerLaws(78657.7, -1.5798, 1253.9, -0.6289),
    (245.3, 100.0): PowerLaws(182576.3, -1.6548, 1511.9, -0.6044),
    (245.3, 120.0): PowerLaws(612987.6, -1.7438, 2061.5, -0.5623),
    (264.9, 90.0): PowerLaws(61709.6, -1.5422, 1275.8, -0.6447),
    (264.9, 100.0): PowerLaws(209969.7, -1.6715, 1520.2, -0.5902),
    (264.9, 120.0): PowerLaws(916865.9, -1.7964, 2076.8, -0.5529),
    (294.3, 90.0): PowerLaws(75973.8, -1.5681, 1295.8, -0.6381),
    (294.3, 100.0): PowerLaws(317759.9, -1.7260, 1540.0, -0.5788),
    (294.3, 120.0): PowerLaws(1528367.4, -1.8623, 2102.8, -0.5417),
}

LIMIT_SOURCE = SAFRONOV_2020.table(1)

# Greatest distance of a loaded freight train on the level, m, by the top speed of each band.
ALLOWED_DISTANCES_M = {90.0: 1060.0, 100.0: 1040.0, 120.0: 1200.0, 140.0: 1340.0, 160.0: 1720.0}


def allowed_distance(speed_kmh: float) -> float | None:
    """Greatest allowed distance from that speed, m; None above the last band.

    >>> allowed_distance(90), allowed_distance(90.5), allowed_distance(161)
    (1060.0, 1040.0, None)
    """
    return next((limit for top, limit in ALLOWED_DISTANCES_M.items() if speed_kmh <= top), None)


def nearest_table_load(axle_load_kn: float) -> float:
    """
    >>> nearest_table_load(225.63)
    230.5
    """
    return min(TABLE_AXLE_LOADS_KN, key=lambda load: abs(load - axle_load_kn))


def is_table_load(axle_load_kn: float) -> bool:
    """The table's loads are 23.5, 25, 27 and 30 t times g, rounded to 0.1 kN.

    >>> is_table_load(9.81 * 25), is_table_load(245)
    (True, False)
    """
    return abs(nearest_table_load(axle_load_kn) - axle_load_kn) < 0.051


@formula("coefficient_kn_per_t", SAFRONOV_2020.equation(3))
def coefficient_for(
    distance_m: Value, coefficient_factor: Value, coefficient_exponent: Value
) -> Value:
    """
    >>> round(coefficient_for(950, 78657.7, -1.5798), 3)
    1.554
    """
    return coefficient_factor * distance_m**coefficient_exponent


@formula("distance_m", SAFRONOV_2020.equation(4))
def distance_for(
    coefficient_kn_per_t: Value, distance_factor: Value, distance_exponent: Value
) -> Value:
    return distance_factor * coefficient_kn_per_t**distance_exponent


@formula("corrected_coefficient_kn_per_t", SAFRONOV_2020.equation(11))
def corrected_coefficient(
    coefficient_kn_per_t: Value, table_axle_load_kn: Value, axle_load_kn: Value
) -> Value:
    """A rough correction: it keeps the block force of the table's wagon."""
    return coefficient_kn_per_t * table_axle_load_kn / axle_load_kn


@formula("corrected_distance_m", SAFRONOV_2020.equation(12))
def corrected_distance(distance_m: Value, axle_load_kn: Value, table_axle_load_kn: Value) -> Value:
    return distance_m * axle_load_kn / table_axle_load_kn


@formula("error_percent", DERIVED)
def relative_error(estimate: Value, exact: Value) -> Value:
    return 100 * (estimate - exact) / exact
