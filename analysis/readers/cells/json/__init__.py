"""JSON and JSON Lines to a grid."""
