"""The statistics: arrays in, frozen results out, with numpy and scipy alone."""
