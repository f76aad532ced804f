"""Each check once, as a margin over one design or an array of them, and the search over them."""

# Importing the project's checks lists them.
from pycalc.checks import project as project
