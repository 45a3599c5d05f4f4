/** Charts of curves, with their panels and legends, and the fitting of any chart to its size. */
@NullMarked
package org.stopband.plotting.internal.chart;

import org.jspecify.annotations.NullMarked;
