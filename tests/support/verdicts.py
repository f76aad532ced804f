"""Reads a solution's verdict as a user would."""

from wagonbrake.content import load_content


def failed(solution):
    return {check.name for check in solution.checks if not check.passed}


def warned(solution):
    return [warning.key for warning in solution.warnings]


def said(solution, language="en"):
    return load_content().texts(language, solution.topic)(solution.verdict).replace("\xa0", " ")
