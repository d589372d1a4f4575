"""Draws curves of a score against a cost, on a logarithmic axis, as SVG."""

import math
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

_WIDTH, _HEIGHT = 420, 250
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 386, 12, 206


class Mark(NamedTuple):
    cost: float
    score: float
    error: float


class Curve(NamedTuple):
    colour: str
    marks: Sequence[Mark]


def draw(title: str, cost_name: str, curves: Sequence[Curve], target: float | None) -> str:
    marks = [mark for curve in curves for mark in curve.marks]
    costs = [math.log10(mark.cost) for mark in marks]
    decades = range(math.ceil(min(costs)) - 1, math.ceil(max(costs)) + 1)
    scores = [mark.score + side * mark.error for mark in marks for side in (-1, 1)]
    levels = _round_levels(scores if target is None else [*scores, target])

    def x(cost: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * (math.log10(cost) - decades[0]) / (decades[-1] - decades[0]), 1)

    def y(score: float) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * (score - levels[0]) / (levels[-1] - levels[0]), 1)

    parts = [_text((_LEFT + _RIGHT) / 2, _HEIGHT - 6, cost_name, "middle")]
    for level in levels:
        parts.append(f'<path d="M{_LEFT} {y(level)}H{_RIGHT}" stroke="#e8ebee"/>')
        parts.append(_text(_LEFT - 8, y(level) + 4, f"{level:g}", "end"))
    for cost in (10**decade for decade in decades):
        parts.append(f'<path d="M{x(cost)} {_TOP}V{_BOTTOM}" stroke="#e8ebee"/>')
        parts.append(_text(x(cost), _BOTTOM + 18, f"{cost:,}", "middle"))
    if target is not None:
        parts.append(f'<path d="M{_LEFT} {y(target)}H{_RIGHT}" stroke="#5b6570" stroke-dasharray="4 4"/>')
    for colour, line in curves:
        corners = " ".join(f"{x(mark.cost)},{y(mark.score)}" for mark in line)
        parts.append(f'<polyline points="{corners}" fill="none" stroke="{colour}" stroke-width="2"/>')
        for cost, score, error in line:
            parts.append(f'<path d="M{x(cost)} {y(score - error)}V{y(score + error)}" stroke="{colour}"/>')
            parts.append(f'<circle cx="{x(cost)}" cy="{y(score)}" r="3" fill="{colour}"/>')
    return f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img"><title>{escape(title)}</title>{"".join(parts)}</svg>'


def _round_levels(scores: Sequence[float]) -> list[float]:
    """Even steps of 1, 2 or 5 times a power of ten, which span the scores."""
    least_step = (max(scores) - min(scores) or 1) / 5
    power = 10 ** math.floor(math.log10(least_step))
    step = next(digit * power for digit in (1, 2, 5, 10) if digit * power >= least_step)
    first = math.floor(min(scores) / step)
    return [at * step for at in range(first, max(math.ceil(max(scores) / step), first + 1) + 1)]


def _text(x: float, y: float, words: str, anchor: str) -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'
