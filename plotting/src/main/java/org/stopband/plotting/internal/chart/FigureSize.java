package org.stopband.plotting.internal.chart;

/** The size of a figure, in points. */
public record FigureSize(int width, int height) {}
