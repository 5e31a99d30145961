"""What belongs to the server, and not to one session."""
