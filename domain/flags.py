"""The words for yes and no, as `text.plain` spells them."""

YES = frozenset(
    ["1", "true", "t", "yes", "y", "x", "sim", "s", "si", "v", "verdadeiro", "verdadero"]
)
NO = frozenset(["0", "false", "f", "no", "n", "nao", "falso"])
