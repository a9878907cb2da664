"""FiPy, imported safely. Importing it parses `sys.argv`, and an option that it misreads ends the process."""

import sys

_arguments, sys.argv = sys.argv, [*sys.argv[:1], "--scipy"]
try:
    import fipy
    from fipy.solvers.scipy import LinearLUSolver
finally:
    sys.argv = _arguments

__all__ = ["LinearLUSolver", "fipy"]
