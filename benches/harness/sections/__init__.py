"""The measurements, one group of targets a module."""
