"""Draws editkit's lead on each row as a bar on a logarithmic scale."""

import math
from html import escape

LINE, LABELS, PLOT, TOP, MARGIN = 15, 190, 520, 52, 50
TICKS = [0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000]
AHEAD, BEHIND = "#2b7bba", "#c8442f"


def draw(leads: dict[str, float]) -> str:
    low, high = min(1, *leads.values()), max(2, *leads.values())
    bottom = TOP + LINE * len(leads)

    def x(lead: float) -> float:
        return round(LABELS + PLOT * math.log(lead / low) / math.log(high / low), 1)

    parts = [
        f'<svg width="{LABELS + PLOT + MARGIN}" height="{bottom + 10}"'
        ' xmlns="http://www.w3.org/2000/svg"'
        ' font-family="sans-serif" font-size="11" fill="#222">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        f'<text x="{LABELS}" y="20" font-size="14">Times as fast as the fastest peer</text>',
    ]
    for tick in (tick for tick in TICKS if low <= tick <= high):
        parts.append(
            f'<path d="M{x(tick)} {TOP - 6}V{bottom}" stroke="{"#222" if tick == 1 else "#ddd"}"/>'
        )
        parts.append(f'<text x="{x(tick)}" y="{TOP - 10}" text-anchor="middle">{tick:g}</text>')
    for line, (row, lead) in enumerate(leads.items()):
        y, (left, right) = TOP + LINE * line, sorted([x(1), x(lead)])
        colour = AHEAD if lead >= 1 else BEHIND
        parts.append(f'<text x="{LABELS - 8}" y="{y + 10}" text-anchor="end">{escape(row)}</text>')
        parts.append(
            f'<rect x="{left}" y="{y + 1}" width="{right - left:.1f}" height="11" fill="{colour}"/>'
        )
        parts.append(f'<text x="{right + 4:.1f}" y="{y + 10}">{lead:.1f}</text>')
    return "\n".join([*parts, "</svg>\n"])
