"""Least-squares polynomials through the origin."""

from dataclasses import dataclass

import numpy as np

from pycalc.core.expression import Value


@dataclass(frozen=True)
class Polynomial:
    """y = a₁·x + … + aₘ·xᵐ. It is held in x/`scale`, which keeps the fit well conditioned."""

    scale: float
    terms: Value
    inverse_triangle: Value
    residuals: Value

    @property
    def degree(self) -> int:
        return len(self.terms)

    @property
    def freedom(self) -> int:
        return len(self.residuals) - self.degree

    @property
    def squares(self) -> float:
        return float(self.residuals @ self.residuals)

    def at(self, x: Value) -> Value:
        return _powers(x, self.scale, self.degree) @ self.terms

    def standard_error(self, x: Value) -> Value:
        """Of the fitted mean at `x`, not of a single new measurement."""
        spread = _powers(x, self.scale, self.degree) @ self.inverse_triangle
        return np.sqrt(self.squares / self.freedom * (spread**2).sum(axis=-1))


def fit_polynomial(x: Value, y: Value, degree: int) -> Polynomial:
    """Needs more points than `degree`, at no fewer than `degree` different positive `x`.

    >>> fit = fit_polynomial(np.array([1.0, 2, 3]), np.array([3.0, 10, 21]), 2)
    >>> round(float(fit.at(10)), 9)
    210.0
    """
    scale = float(x.max())
    powers = _powers(x, scale, degree)
    orthogonal, triangle = np.linalg.qr(powers)
    inverse = np.linalg.inv(triangle)
    terms = inverse @ (orthogonal.T @ y)
    # Rounding dust would show a perfect fit's residuals as 10⁻¹³.
    return Polynomial(scale, terms, inverse, np.round(y - powers @ terms, 9))


def _powers(x: Value, scale: float, degree: int) -> Value:
    return (np.asarray(x)[..., None] / scale) ** np.arange(1, degree + 1)
