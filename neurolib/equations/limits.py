"""Limits on a model's text. All lie far above real files, and keep a refusal quick."""

MAX_CHARACTERS = 1_000_000  # of the text, both before and after its arrays are expanded
MAX_LINE_LENGTH = 20_000
MAX_NAME_LENGTH = 64
MAX_ARRAY_LENGTH = 5_000
MAX_STATEMENTS = 20_000

# These two keep every pass over a formula, SymPy's included, within Python's stack.
MAX_DEPTH = 150  # of a formula as written
MAX_NESTING = 60  # with definitions written out, a whole sum or product counting once

# Operations, with every function and fixed quantity written out where it is used.
MAX_OPERATIONS = 500_000
