"""A coverage-guided fuzzer over scripts of calls, and the scripts that once went wrong."""
