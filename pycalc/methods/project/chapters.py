"""Which of the project's working goes in which chapter of its note."""

from pycalc.core.listing import Part, parts

CHAPTERS = {
    "wagon": [
        Part("wagon", takes=("mass_t", "axle_load_kn")),
        Part("equipment", ["project.equipment"]),
    ],
    "force": [
        Part("permitted", ["project.permitted"], ["adhesion_speed"]),
        Part("numerical", ["adhesion.numerical"]),
        Part("required", ["adhesion.required"]),
        *parts("project", "least_force greatest_force"),
    ],
    "rigging": [
        Part("ratio", ["project.cylinder"]),
        Part("arms", ["project.arms"]),
        Part(
            "forces",
            ["project.loaded_forces", "project.empty_forces"],
            ["loaded_coefficient", "empty_coefficient"],
        ),
        *parts("project", "friction"),
        Part("weakest", ["project.loads"]),
    ],
    "air": [
        Part("bore", takes=("required_rod_force_kn", "least_bore_m", "standard_bore_m")),
        Part("stroke", takes=("project.stroke_explained", "expected_stroke_m", "stroke")),
        Part("reservoir", ["project.air"]),
    ],
    "slide": [
        Part(
            "strongest",
            takes=(
                "distance.slide_at_strongest",
                "least_spring_force_kn",
                *("empty_slide_piston_kn", "empty_slide_force_kn"),
                *("loaded_slide_piston_kn", "loaded_slide_force_kn"),
            ),
        ),
        Part("slide", ["project.slide"]),
        Part(
            "sliding",
            takes=(
                "sliding_load_t",
                "sliding_adhesion_used",
                "sliding_permitted_adhesion",
                "load_slide",
            ),
        ),
    ],
    "strength": parts("project", "heat strength"),
    "stop": [
        Part(
            "wagon_stop",
            ["project.loaded_stop", "project.empty_stop"],
            [
                "longest_load_t",
                "longest_distance_m",
                "longest_block_force_kn",
                "longest_required_force_kn",
                "load_distance",
            ],
        ),
        *parts("project", "lower_band train train_stop"),
    ],
    "provision": parts("project", "own_force provision"),
    "parking": [
        Part(
            "drive",
            takes=("drive_force_kn", "total_force_kn", "brake_blocks", "parking_block_force_kn"),
        ),
        Part("parking", ["project.parking"]),
    ],
    "design": [
        Part("loads", takes=("project.loads_table", "project.worst_loads")),
        *parts("project", "region"),
    ],
}
