"""What a home-made simulator prints, as lines of labels and values, to a grid."""
