"""The site, documents and command line built on `pycalc`. Only the command is public."""
