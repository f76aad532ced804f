"""The plots and drawings of each topic, as data."""
