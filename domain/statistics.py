"""Student's t, for 95% intervals."""

from __future__ import annotations

_FEW = {1: 12.706, 2: 4.303, 3: 3.182, 4: 2.776, 5: 2.571}


def student_t(degrees: int) -> float:
    """Past the table, the Cornish-Fisher expansion is within 0.002."""
    return (
        _FEW.get(degrees) or 1.95996 + 2.37227 / degrees + 2.8225 / degrees**2 + 2.556 / degrees**3
    )
