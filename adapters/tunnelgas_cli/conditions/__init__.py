"""The conditions in a facility, for flat arrays of inputs, as the flow commands and `reduce` share them."""
