"""Where a project's checks are all met, from its inputs."""

from pycalc.checks.search import search
from pycalc.core.worksheet import Worksheet
from pycalc.methods.project.reading import own_cylinder, read_project
from pycalc.models.region import Design, Region

__all__ = ["Design", "find_region"]


def find_region(sheet: Worksheet, plain_brake: object = None, load_range: object = None) -> Region:
    """From a sheet that holds only inputs. The other arguments follow from it, and are not read."""
    return search(read_project(sheet), own_cylinder(sheet))
