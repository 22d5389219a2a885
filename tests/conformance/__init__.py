"""swgl beside Mesa: piglit, and random cases drawn by both."""
