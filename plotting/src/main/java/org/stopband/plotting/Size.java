package org.stopband.plotting;

/** The size of a figure, in points. */
record Size(int width, int height) {}
