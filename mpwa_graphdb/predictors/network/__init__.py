"""A small neural network that rescores the cells around what `consensus` found."""
