"""Whether “95% sure” holds on the output that simulations really give."""
