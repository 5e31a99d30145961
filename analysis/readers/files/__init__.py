"""Files as bytes: opening, unpacking and decoding them, within limits."""
