"""piglit, the Mesa project's test suite, run unmodified on an OSMesa library."""
