"""The course's colours. Each role keeps its meaning in every figure and widget."""

LIGHT = {
    "paper": "#ffffff",  # the background
    "ink": "#22272e",  # vertices, edges, text and a whole flow
    "muted": "#69727d",  # names of simplices, axes and side remarks
    "faint": "#c9ced6",  # grid lines, and edges behind a signal
    "fill": "#d9e1ec",  # a filled triangle
    "accent": "#cf1a84",  # the thing in focus: a chosen chain, a generator, a pivot
    "second": "#0b8fbf",  # a second thing beside it, such as its boundary
    "positive": "#c8372d",  # a value above zero
    "negative": "#2157b0",  # a value below zero
    "irrotational": "#008a65",
    "harmonic": "#7d4bc9",
    "solenoidal": "#d98200",
}

DARK = {
    "paper": "#111111",
    "ink": "#e8ebef",
    "muted": "#a0a9b4",
    "faint": "#4a515b",
    "fill": "#2f3b4d",
    "accent": "#ff6fbf",
    "second": "#55c8f2",
    "positive": "#ff8073",
    "negative": "#7fa9ff",
    "irrotational": "#2fd0a2",
    "harmonic": "#b794ff",
    "solenoidal": "#ffb340",
}
