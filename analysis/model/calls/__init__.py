"""Checks on the public calls, which answer a wrong argument with the nearest right one."""
