"""One slip circle as a table of slices, the sums under it, and a curve to draw."""

from collections.abc import Sequence

import numpy as np

from ...model.exhibits import Curve, Table
from ...model.working import Working
from ...numerics.arrays import Floats
from ..analysis.ties import Row
from ..mechanics.slip.circles import (
    SLIVER,
    Arcs,
    Slices,
    below_crack,
    bishop_terms,
    crack_ends,
    crossings,
    cut,
    is_composite,
    normal_stress,
    prop_terms,
    swedish_sums,
)
from ..mechanics.slip.ground import Ground

_SLICE = (("theta", "°"), ("l", "m"), ("c", "kPa"), ("phi", "°"), ("W", "kN/m"), ("u", "kPa"), ("T", "kN/m"))
_TIE = (("name", ""), ("theta", "°"), ("alpha", "°"), ("phi", "°"), ("distance", "m"), ("R", "kN"), ("sx", "m"))
_PROP = (("name", ""), ("z", "m"), ("Fh", "kN/m"), ("share", "kN/m"))
_ALONG = np.linspace(0.0, 1.0, 33)


def circle_working(
    ground: Ground, arc: Arcs, width: float, rows: Sequence[Row], bishop: float | None, symbol: str = "N"
) -> Working:
    """Down to the factor `Ks`: by Swedish slices, or with Bishop's factor given, the sums that return it."""
    slices = cut(ground, arc)
    sums = swedish_sums(ground, arc, slices)
    working = Working()
    working.given("m", xc=-arc.x[0] - width, zc=arc.z[0], radius=arc.radius[0])
    if is_composite(ground, arc):
        working.given("m", z_plane=ground.sole)
    if ground.crack:
        _, top, bottom = crack_ends(ground, arc)
        working.given("m", z_crack=top[0] - bottom[0])
    if bishop is None:
        normal = 2 * normal_stress(slices, ground.normal) * slices.length
        working.tables.append(_slice_table("slip_slices", slices, symbol, normal))
        working.given("kN/m", Rc=sums.cohesion[0], Rf=sums.friction[0])
        resisting = "Rc + Rf"
    else:
        strength, shift = bishop_terms(slices)
        shear = (strength * bishop / (bishop + shift + 1e-12)).sum(axis=0)
        working.tables.append(_slice_table("bishop_slices", slices, "S", shear))
        working.given("kN/m", Rs=shear.sum())
        resisting = "Rs"
    if rows:
        working.tables.append(_tie_table(ground, arc, rows))
        working.given("kN/m", Rt=sums.ties[0])
    if ground.props:
        shares = prop_terms(ground, arc)[:, 0].tolist()
        working.tables.append(Table("slip_props", _PROP, [(*p, s) for p, s in zip(ground.props, shares, strict=True)]))
        working.given("kN/m", Rp=sum(shares))
        resisting += " + Rp"
    working.given("kN/m", Sw=sums.weight[0])
    if sums.pond[0]:
        working.given("kN/m", Sp=sums.pond[0])
    if crack := float(np.sum(sums.crack)):
        working.given("kN/m", Sc=crack)
    resisting += " + Rt" if rows else ""
    driving = "Sw" + " + Sc" * bool(crack) + " - Sp" * bool(sums.pond[0])
    driving = driving if driving == "Sw" else f"({driving})"
    working.let("Ks", f"({resisting}) / {driving}" if "+" in resisting else f"{resisting} / {driving}")
    return working


def circle_curve(name: str, ground: Ground, arc: Arcs, width: float, factor: float) -> Curve:
    """The slip surface in the section's coordinates, from where it enters the ground."""
    entry = below_crack(ground, arc).entry
    angles = entry + (arc.exit - entry) * _ALONG
    if is_composite(ground, arc):
        corner = np.arccos((arc.z - ground.sole) / arc.radius)
        angles = np.sort(np.concatenate([angles, corner, np.maximum(-corner, arc.exit)]))[::-1]
    x, level = arc.point(angles)
    x, level = np.minimum(x, ground.daylight), np.maximum(level, ground.sole)
    if ground.crack:
        x, level = np.concatenate([x[:1], x]), np.concatenate([crack_ends(ground, arc)[1], level])
    return Curve(name, -x - width, level, factor)


def _slice_table(name: str, slices: Slices, symbol: str, last: Floats) -> Table:
    """A row for each piece of the arc, from the retained side. Each holds the sum of the piece's two slices."""
    weight = slices.stress * slices.cos * slices.length
    columns = [
        np.degrees(np.arcsin(slices.sin).sum(axis=0) / 2),
        2 * slices.length,
        slices.cohesion,
        np.degrees(np.arctan(slices.friction)),
        weight.sum(axis=0),
        slices.pore_pressure.sum(axis=0) / 2,
        (weight * slices.sin).sum(axis=0),
        last,
    ]
    heads: tuple[tuple[str, str], ...] = (*_SLICE, (symbol, "kN/m"))
    if isinstance(slices.arm, np.ndarray):
        heads, columns = (*heads, ("k", "")), [*columns, slices.arm]
    return Table(name, heads, np.concatenate(columns).T[slices.length[0] > SLIVER][::-1])


def _tie_table(ground: Ground, arc: Arcs, rows: Sequence[Row]) -> Table:
    angle, distance, friction, force, lever = (values[:, 0] for values in crossings(ground, arc))
    numbers = np.array([np.degrees(angle), np.degrees(np.arctan(friction)), distance, force, force * lever]).T.tolist()
    cells = [
        (row.name, theta, row.dip, phi, along, held * row.spacing, row.spacing, share)
        for row, (theta, phi, along, held, share) in zip(rows, numbers, strict=True)
        if held > 0
    ]
    return Table("slip_ties", (*_TIE, ("share", "kN/m")), cells)
