"""swgl inside other programs: threads, fork, memory, bad input, other compilers and CPUs."""
